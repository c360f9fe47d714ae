import { failure } from "@quarters/protocol";
import { unlessAborted } from "./abort.ts";
import { aborted, badResponse, clientFailure, refusal } from "./errors.ts";
import { parse } from "./json.ts";

/** The part of `fetch` that the SDK uses. */
export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface WireRequest {
  method: string;
  path: string;
  headers: Record<string, string>;
  body?: string;
  signal?: AbortSignal;
  timeout?: number;
  /** A success is given as its `Response`, with the body unread. */
  isStream?: boolean;
}

/** A longer delay overflows a timer, which then fires at once. */
const MAX_TIMER = 2 ** 31 - 1;

function readAnswer(response: Response, text: string): unknown {
  let body: unknown;
  try {
    body = parse(text);
  } catch {
    if (response.ok && response.status !== 204) throw badResponse(response, text);
  }
  if (!response.ok) throw refusal(response, text, body);
  return body;
}

/** Makes single tries at requests, within a time limit. Whatever goes wrong is a `QuartersError`. */
export class Wire {
  readonly #baseUrl: string;
  readonly #fetch: Fetch;
  readonly #timeout: number;

  constructor(baseUrl: string, send: Fetch, timeout: number) {
    this.#baseUrl = baseUrl;
    // Browsers and workerd refuse a `fetch` that is called as another object's method.
    this.#fetch = (url, init) => send(url, init);
    this.#timeout = timeout;
  }

  async send({
    method,
    path,
    headers,
    body,
    signal,
    timeout = this.#timeout,
    isStream,
  }: WireRequest): Promise<unknown> {
    if (signal?.aborted) throw aborted(signal);
    for (const [name, value] of Object.entries(headers)) {
      // `fetch` would throw as it does when offline, and quote the value, which may be a key.
      if (/[^ -~]/.test(value)) throw failure("bad_request", `The header ${name} takes printable ASCII only`);
    }
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, Math.min(timeout, MAX_TIMER));
    signal?.addEventListener("abort", stop);
    // A followed redirect would turn a POST into a GET, and could take the key to another host.
    const init: RequestInit = { method, headers, body, signal: controller.signal, redirect: "manual" };
    let answer: [Response, string?];
    try {
      answer = await unlessAborted(this.#download(path, init, isStream), controller.signal);
    } catch (cause) {
      if (signal?.aborted) throw aborted(signal);
      if (controller.signal.aborted) throw clientFailure("timeout", `${this.#baseUrl} took more than ${timeout} ms`);
      throw clientFailure("network", `No answer came from ${this.#baseUrl}`, cause);
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", stop);
    }
    const [response, text] = answer;
    return text === undefined ? response : readAnswer(response, text);
  }

  async #download(path: string, init: RequestInit, isStream?: boolean): Promise<[Response, string?]> {
    const response = await this.#fetch(this.#baseUrl + path, init);
    return isStream && response.ok ? [response] : [response, await response.text()];
  }
}
