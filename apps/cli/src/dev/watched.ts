import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

const INTERVAL = 150;

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/**
 * The files that one run has read. They are few, so they are polled: unlike the system's events, that also follows a
 * file that is not there yet, an editor that saves by renaming, and a folder shared with a container.
 */
export class Watched {
  readonly #stamps = new Map<string, string>();

  readonly track = (path: string): void => {
    if (!this.#stamps.has(path)) this.#stamps.set(path, stampOf(path));
  };

  /** Waits until a file differs from when it was tracked, and the writing has stopped. */
  async changed(): Promise<void> {
    const look = (): string => [...this.#stamps.keys()].map(stampOf).join();
    for (let before = ""; ; await sleep(INTERVAL)) {
      const now = look();
      if (now === before && now !== [...this.#stamps.values()].join()) return;
      before = now;
    }
  }
}
