/** The part of `localStorage` that the SDK uses. */
export interface StorageLike {
  getItem(name: string): string | null;
  setItem(name: string, value: string): void;
  removeItem(name: string): void;
}

/** The part of `BroadcastChannel` that the SDK uses. */
export interface BroadcastChannelLike {
  postMessage(message: unknown): void;
  addEventListener(type: "message", listener: () => void): void;
  close(): void;
  unref?(): void;
}

/** The part of `WebSocket` that the SDK uses. */
export interface WebSocketLike {
  send(text: string): void;
  close(code?: number): void;
  addEventListener(type: string, listener: (event: Event) => void): void;
}

export type BroadcastChannelClass = new (name: string) => BroadcastChannelLike;
export type WebSocketClass = new (url: string, protocols: string[]) => WebSocketLike;

/** The globals that only some runtimes have. */
export const host = globalThis as unknown as {
  document?: unknown;
  importScripts?: unknown;
  navigator?: { onLine?: boolean };
  localStorage?: StorageLike;
  BroadcastChannel?: BroadcastChannelClass;
  WebSocket?: WebSocketClass;
  addEventListener(type: string, listener: () => void): void;
  removeEventListener(type: string, listener: () => void): void;
};

/** `crypto.randomUUID` is missing from pages served over plain HTTP. */
export function randomText(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (part) => part.toString(36).padStart(7, "0")).join("");
}
