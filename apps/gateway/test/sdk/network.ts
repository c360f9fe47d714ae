import { type ClientOptions, createClient, type StorageLike } from "@quarters/sdk";
import { onTestFinished, vi } from "vitest";
import { BASE_URL, workerFetch } from "../kit.ts";

export const until = <Value>(check: () => Value | Promise<Value>) =>
  vi.waitFor(check, { timeout: 15_000, interval: 5 });

export function memoryStorage(): StorageLike & { items: Map<string, string> } {
  const items = new Map<string, string>();
  return {
    items,
    getItem: (name) => items.get(name) ?? null,
    setItem: (name, value) => void items.set(name, value),
    removeItem: (name) => void items.delete(name),
  };
}

/** A `BroadcastChannel` for the tabs of one browser. */
export function tabChannel() {
  const all = new Set<EventTarget>();
  return class extends EventTarget {
    constructor() {
      super();
      all.add(this);
    }
    postMessage() {
      for (const other of all) if (other !== this) queueMicrotask(() => other.dispatchEvent(new Event("message")));
    }
    close() {
      all.delete(this);
    }
  };
}

/** A client whose way to the Worker can be watched and broken. It is closed when the test ends. */
export function connect(options: Partial<ClientOptions>) {
  const sockets = new Set<Line>();
  const network = {
    isDown: false,
    /** Frames go nowhere, and nothing says so. */
    isSilent: false,
    opened: 0,
    sockets,
    requests: [] as { path: string; init: RequestInit }[],
    frames: [] as string[],
    /** Runs between the server's answer and its arrival. */
    onAnswer: undefined as ((path: string) => unknown) | undefined,
    count: (path: string) => network.requests.filter((request) => request.path.endsWith(path)).length,
    cut(code = 1006) {
      for (const socket of sockets) socket.close(code);
    },
  };

  class Line extends EventTarget {
    #socket: WebSocket | null = null;
    constructor(url: string, protocols: string[]) {
      super();
      sockets.add(this);
      network.opened++;
      void this.#open(url.replace(/^ws/, "http"), protocols.join(", "));
    }
    async #open(url: string, protocols: string) {
      const headers = { upgrade: "websocket", "sec-websocket-protocol": protocols };
      const response = await (network.isDown ? undefined : workerFetch(url, { headers }));
      const socket = response?.webSocket;
      if (!socket) return response ? response.text().then(() => this.close(1006)) : this.close(1006);
      socket.accept();
      if (!sockets.has(this)) return socket.close(1000);
      this.#socket = socket;
      socket.addEventListener("message", ({ data }) => {
        if (sockets.has(this)) this.#emit("message", { data });
      });
      socket.addEventListener("close", ({ code }) => this.close(code));
      this.#emit("open", {});
    }
    #emit(type: string, members: object) {
      this.dispatchEvent(Object.assign(new Event(type), members));
    }
    send(text: string) {
      network.frames.push(text);
      if (!network.isSilent) this.#socket?.send(text);
    }
    close(code?: number) {
      if (!sockets.delete(this)) return;
      if (this.#socket?.readyState === WebSocket.OPEN) this.#socket.close(1000);
      queueMicrotask(() => this.#emit("close", { code }));
    }
  }

  const onLoginRequired = vi.fn();
  const app = createClient({
    baseUrl: BASE_URL,
    retry: { baseDelay: 2, maxDelay: 20 },
    WebSocket: Line,
    onLoginRequired,
    async fetch(url, init) {
      const path = new URL(url).pathname;
      network.requests.push({ path, init });
      if (network.isDown) throw new TypeError("Failed to fetch");
      const response = await workerFetch(url, { ...init, signal: undefined });
      if (path.endsWith("/_changes")) return response;
      const answer = new Response(await response.text(), response);
      await network.onAnswer?.(path);
      return answer;
    },
    ...options,
  });
  onTestFinished(() => app.close());
  return { app, network, onLoginRequired };
}
