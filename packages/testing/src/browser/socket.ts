import type { WebSocketClass } from "@quarters/sdk";
import { callHandlerProperties, emit } from "./events.ts";
import type { Page } from "./page.ts";

export type SocketClass = new (
  url: string | URL,
  protocols?: string | string[],
) => WebSocket & InstanceType<WebSocketClass>;

type WorkerSocket = WebSocket & { accept(): void };
type NodeSocketClass = new (url: URL, init: { protocols: string[]; headers: Record<string, string> }) => WebSocket;

const [CONNECTING, OPEN, CLOSING, CLOSED] = [0, 1, 2, 3];
const ABNORMAL_CLOSURE = 1006;

/** Opens the runtime's own socket with a browser's headers: workerd upgrades a `fetch`, and Node's class takes headers. */
async function openSocket(
  page: Page,
  url: URL,
  protocols: string[],
): Promise<{ socket: WebSocket; protocol?: string }> {
  const headers = new Headers(page.origin ? { origin: page.origin } : {});
  page.cookies.attach(headers, url, page.origin);
  if (!("WebSocketPair" in globalThis)) {
    if (!globalThis.WebSocket) throw new Error("Sockets need Node 22 or later");
    const NodeSocket = WebSocket as unknown as NodeSocketClass;
    return { socket: new NodeSocket(url, { protocols, headers: Object.fromEntries(headers) }) };
  }
  headers.set("upgrade", "websocket");
  if (protocols.length > 0) headers.set("sec-websocket-protocol", protocols.join(", "));
  const response: Response & { webSocket?: WorkerSocket } = await page.send(url.href, { headers });
  page.cookies.store(response.headers, url, page.origin);
  if (!response.webSocket) throw new Error(`The upgrade answered ${response.status}: ${await response.text()}`);
  return { socket: response.webSocket, protocol: response.headers.get("sec-websocket-protocol") ?? "" };
}

/** A page's `WebSocket`, which sends its origin and cookies. Binary messages arrive as `ArrayBuffer`. */
export function socketClass(page: Page): SocketClass {
  class PageSocket extends EventTarget {
    readonly url: string;
    readyState = CONNECTING;
    protocol = "";
    #socket: WebSocket | undefined;
    readonly #onTabClose = (): void => this.close();

    constructor(url: string | URL, protocols: string | string[] = []) {
      super();
      const address = new URL(String(url).replace(/^ws(s?):/, "http$1:"), page.origin);
      this.url = address.href.replace(/^http/, "ws");
      callHandlerProperties(this, ["open", "message", "error", "close"]);
      page.closed.addEventListener("abort", this.#onTabClose);
      this.#connect(address, [protocols].flat()).catch((error: unknown) => this.#end(ABNORMAL_CLOSURE, "", error));
    }

    async #connect(url: URL, protocols: string[]): Promise<void> {
      if (page.closed.aborted) return Promise.reject(new Error("The tab is closed"));
      const { socket, protocol } = await openSocket(page, url, protocols);
      const opened = (): void => {
        if (this.readyState !== CONNECTING) return;
        this.readyState = OPEN;
        this.protocol = protocol ?? socket.protocol;
        emit(this, "open");
      };
      this.#socket = socket;
      socket.binaryType = "arraybuffer";
      socket.addEventListener("open", opened);
      socket.addEventListener("message", ({ data }) => this.readyState === OPEN && emit(this, "message", { data }));
      socket.addEventListener("error", (event) => this.#end(ABNORMAL_CLOSURE, "", Reflect.get(event, "error")));
      socket.addEventListener("close", ({ code, reason }) => this.#end(code, reason));
      if ("accept" in socket) {
        (socket as WorkerSocket).accept();
        opened();
      }
      if (this.readyState >= CLOSING) socket.close();
    }

    #end(code: number, reason: string, error?: unknown): void {
      if (this.readyState === CLOSED) return;
      this.readyState = CLOSED;
      page.closed.removeEventListener("abort", this.#onTabClose);
      if (code === ABNORMAL_CLOSURE) emit(this, "error", { error });
      emit(this, "close", { code, reason, wasClean: code !== ABNORMAL_CLOSURE });
    }

    send(data: Parameters<WebSocket["send"]>[0]): void {
      if (this.readyState === CONNECTING) throw new DOMException("The socket is still connecting", "InvalidStateError");
      if (this.readyState === OPEN) this.#socket?.send(data);
    }

    close(code = 1000, reason = ""): void {
      if (this.readyState >= CLOSING) return;
      if (this.readyState === CONNECTING) queueMicrotask(() => this.#end(ABNORMAL_CLOSURE, ""));
      this.readyState = CLOSING;
      this.#socket?.close(code, reason);
    }
  }
  for (const target of [PageSocket, PageSocket.prototype]) Object.assign(target, { CONNECTING, OPEN, CLOSING, CLOSED });
  return PageSocket as unknown as SocketClass;
}
