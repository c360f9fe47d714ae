import type { ClientOptions } from "../options.ts";
import { type BroadcastChannelLike, host, type StorageLike } from "../platform.ts";

/** One text that all tabs share. Where storage is missing, blocked or full, it lives in memory. */
export class SharedSlot {
  readonly #name: string;
  readonly #onChange: () => void;
  #channel: BroadcastChannelLike | undefined;
  #storage: StorageLike | null | undefined;
  #text: string | null = null;

  constructor(key: string, { storage, BroadcastChannel }: ClientOptions, onChange: () => void) {
    // Named by a hash, so that each key has a session of its own and no secret key is written down.
    this.#name = `quarters.session.${[...key].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) >>> 0, 0)}`;
    this.#onChange = onChange;
    this.#use(() => {
      this.#storage = storage === undefined && host.document ? host.localStorage : storage;
    });
    if (!this.#storage) return;
    if (host.document) host.addEventListener("storage", onChange);
    const Channel = BroadcastChannel ?? (storage && host.BroadcastChannel);
    this.#channel = Channel ? new Channel(this.#name) : undefined;
    this.#channel?.addEventListener("message", onChange);
    this.#channel?.unref?.();
  }

  read(): string | null {
    this.#use(() => {
      if (this.#storage) this.#text = this.#storage.getItem(this.#name);
    });
    return this.#text;
  }

  write(text: string | null): void {
    this.#text = text;
    const storage = this.#storage;
    if (text) this.#use(() => storage?.setItem(this.#name, text));
    // A full storage must not keep a spent token, whose use by another tab would end the session.
    if (!text || !this.#storage) this.#use(() => storage?.removeItem(this.#name));
    this.#channel?.postMessage(0);
  }

  close(): void {
    if (host.document) host.removeEventListener("storage", this.#onChange);
    this.#channel?.close();
    this.#channel = undefined;
  }

  #use(work: () => void): void {
    try {
      work();
    } catch {
      this.#storage = null;
    }
  }
}
