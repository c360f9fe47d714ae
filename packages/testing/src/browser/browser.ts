import type { Fetch } from "@quarters/sdk";
import { type ChannelClass, channelClass } from "./broadcast.ts";
import { Cookies } from "./cookies.ts";
import type { Preflight } from "./cors.ts";
import { pageFetch } from "./fetch.ts";
import type { Page } from "./page.ts";
import { type SocketClass, socketClass } from "./socket.ts";
import { MemoryStorage } from "./storage.ts";

/** The options of `new Browser`. */
export interface BrowserOptions {
  /** The network. The global `fetch` by default; inside workerd, `workerFetch` reaches the Worker under test. */
  fetch?: Fetch;
  /** The origin of the browser's own `fetch` and `WebSocket`. Without it, they skip CORS checks. */
  origin?: string;
}

/** One tab. It can be given to `createClient` as options. */
export interface BrowserContext extends Disposable {
  readonly origin: string;
  readonly fetch: typeof fetch;
  readonly WebSocket: SocketClass;
  /** Shared by the browser's tabs of this origin. */
  readonly localStorage: Storage;
  /** `localStorage`, under the SDK's name for it. */
  readonly storage: Storage;
  readonly sessionStorage: Storage;
  readonly BroadcastChannel: ChannelClass;
  /** What the latest preflight asked for. */
  readonly lastPreflight: Preflight | undefined;
  /** Closes the tab's sockets and channels, and rejects further requests. */
  close(): void;
}

function originOf(text: string): string {
  if (/^https?:/i.test(text) && URL.canParse(text)) return new URL(text).origin;
  throw new TypeError(`An origin looks like https://app.example, which ${JSON.stringify(text)} does not`);
}

/**
 * One person's browser, without pages: cookies, CORS, storage and tabs. Two browsers share nothing.
 *
 * @example
 * using tab = new Browser().context("https://app.example");
 * using app = createClient({ baseUrl, clientKey, ...tab });
 */
export class Browser {
  readonly fetch: typeof fetch;
  readonly WebSocket: SocketClass;
  readonly #page: Page;
  readonly #origins = new Map<string, { localStorage: Storage; channels: Set<BroadcastChannel> }>();

  constructor({ fetch: send, origin }: BrowserOptions = {}) {
    this.#page = {
      origin: origin === undefined ? undefined : originOf(origin),
      // workerd rejects a `fetch` that is called as another object's method.
      send: (url, init) => (send ?? fetch)(url, init),
      cookies: new Cookies(),
      closed: new AbortController().signal,
    };
    this.fetch = pageFetch(this.#page);
    this.WebSocket = socketClass(this.#page);
  }

  /** The value of a cookie that would go to this address. */
  getCookie(url: string, name: string): string | undefined {
    return this.#page.cookies.jar.getCookiesSync(url).find(({ key }) => key === name)?.value;
  }

  /** Stores a cookie as if this address had sent it in `Set-Cookie`. */
  setCookie(url: string, cookie: string): void {
    this.#page.cookies.jar.setCookieSync(cookie, url);
  }

  /** Opens a tab. */
  context(origin: string): BrowserContext {
    return this.#open(originOf(origin), new MemoryStorage());
  }

  /** Opens a tab as "Duplicate tab" does, with a copy of the other's `sessionStorage`. */
  duplicateContext({ origin, sessionStorage }: BrowserContext): BrowserContext {
    return this.#open(origin, new MemoryStorage(sessionStorage as MemoryStorage));
  }

  #open(origin: string, sessionStorage: Storage): BrowserContext {
    const shared = this.#origins.get(origin) ?? { localStorage: new MemoryStorage(), channels: new Set() };
    this.#origins.set(origin, shared);
    const lifetime = new AbortController();
    let lastPreflight: Preflight | undefined;
    const onPreflight = (preflight: Preflight): void => {
      lastPreflight = preflight;
    };
    const page = { ...this.#page, origin, closed: lifetime.signal, onPreflight };
    return {
      origin,
      fetch: pageFetch(page),
      WebSocket: socketClass(page),
      localStorage: shared.localStorage,
      storage: shared.localStorage,
      sessionStorage,
      BroadcastChannel: channelClass(shared.channels, lifetime.signal),
      get lastPreflight() {
        return lastPreflight;
      },
      close: () => lifetime.abort(),
      [Symbol.dispose]: () => lifetime.abort(),
    };
  }
}
