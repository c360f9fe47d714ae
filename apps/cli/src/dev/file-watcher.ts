import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const INTERVAL = 150;

function fingerprint(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/**
 * Watches the files that one run has read. They are few, so they are polled. Unlike file system events, polling also
 * handles a file that does not exist yet, an editor that saves by renaming, and a folder shared with a container.
 */
export class FileWatcher {
  readonly #fingerprints = new Map<string, string>();

  readonly track = (path: string): void => {
    if (!this.#fingerprints.has(path)) this.#fingerprints.set(path, fingerprint(path));
  };

  /** Waits until a file differs from when it was tracked, and the writing has stopped. */
  async changed(): Promise<void> {
    const snapshot = (): string => [...this.#fingerprints.keys()].map(fingerprint).join();
    for (let before = ""; ; await sleep(INTERVAL)) {
      const now = snapshot();
      if (now === before && now !== [...this.#fingerprints.values()].join()) return;
      before = now;
    }
  }
}
