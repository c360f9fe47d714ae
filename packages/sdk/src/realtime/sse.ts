import type { QuartersError } from "@quarters/protocol";
import { sleep } from "../http/abort.ts";
import { badResponse, clientFailure } from "../http/errors.ts";
import { parse } from "../http/json.ts";
import { backoff, isRetryable, type RetryOptions } from "../http/retry.ts";
import type { Transport } from "../http/transport.ts";
import { notify } from "../listeners.ts";

/** The handlers of `subscribeSSE`. */
export interface SseHandlers<Data = unknown> {
  /** Gets each event without a name: parsed if it is JSON, and else as text. */
  onMessage?(data: Data): void;
  /** Gets each named event. */
  onEvent?(name: string, data: unknown): void;
  onOpen?(): void;
  /** Called with the error that ends the stream. By default, the error is logged. */
  onError?(error: QuartersError): void;
}

/** The server writes every 20 s, so a stream that is silent for this many milliseconds is dead. */
const IDLE_TIMEOUT = 50_000;

async function* linesOf(body: ReadableStream, signal: AbortSignal): AsyncGenerator<string> {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  const cancel = (): void => void reader.cancel().catch(() => {});
  signal.addEventListener("abort", cancel);
  try {
    for (let rest = ""; !signal.aborted; ) {
      const timer = setTimeout(cancel, IDLE_TIMEOUT);
      const { done, value } = await reader.read().finally(() => clearTimeout(timer));
      if (done) return;
      const lines = (rest + decoder.decode(value, { stream: true })).split(/\r?\n/);
      rest = lines.pop() as string;
      yield* lines;
    }
  } catch (cause) {
    throw clientFailure("network", "The stream broke off", cause);
  } finally {
    signal.removeEventListener("abort", cancel);
    cancel();
  }
}

function jsonOrText(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return text;
  }
}

/** Reads a stream of server-sent events until the signal aborts, and resumes it after each disconnect. */
export async function followEvents<Data>(
  transport: Transport,
  retry: Required<RetryOptions>,
  path: string,
  { onMessage, onEvent, onOpen, onError = console.error }: SseHandlers<Data>,
  signal: AbortSignal,
): Promise<void> {
  let lastId = "";
  for (let failures = 0; !signal.aborted; ) {
    let problem: unknown;
    try {
      const headers = { accept: "text/event-stream", ...(lastId && { "last-event-id": lastId }) };
      const response = (await transport.request({ method: "GET", path, headers, signal, isStream: true }))
        .body as Response;
      if (!response.body || !response.headers.get("content-type")?.startsWith(headers.accept)) {
        await response.body?.cancel();
        return notify(onError, badResponse(response, "no event stream"));
      }
      notify(onOpen);
      let [name, id, data] = ["", lastId, [] as string[]];
      for await (const line of linesOf(response.body, signal)) {
        if (signal.aborted) return;
        const [, field, value = ""] = /^([^:]*):? ?(.*)/s.exec(line) ?? [];
        if (field === "data") data.push(value);
        if (field === "event") name = value;
        if (field === "id") id = value;
        if (line) continue;
        [lastId, failures] = [id, 0];
        if (data.length > 0) {
          const given = jsonOrText(data.join("\n"));
          if (name && name !== "message") notify(onEvent, name, given);
          else notify(onMessage, given as Data);
        }
        [name, data] = ["", []];
      }
    } catch (error) {
      if (signal.aborted) return;
      if (!isRetryable(error as QuartersError)) return notify(onError, error as QuartersError);
      problem = error;
    }
    await sleep(backoff(retry, ++failures, problem), signal).catch(() => {});
  }
}
