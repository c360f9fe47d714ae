import { LIMITS } from "./limits.ts";
import { failure } from "./problem.ts";

/** Any value that JSON can hold. */
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/** Room for the envelope of a batch or a socket frame around a record of the greatest depth. */
const BODY_DEPTH = LIMITS.recordDepth + 8;
/** Digits where a value begins. Those in an id or another text need no slower parse. */
const LONG_INTEGER = /(?:^|[:,[])\s*-?\d{16}/;

function keepDigits(_key: string, value: unknown, context?: { source?: string }): unknown {
  const isRounded = typeof value === "number" && !Number.isSafeInteger(value);
  return isRounded && /^-?\d{16,309}$/.test(context?.source ?? "") ? BigInt(context?.source ?? "") : value;
}

/** Scans the text, so that no recursive code ever meets a value deep enough to exhaust the stack. */
function checkDepth(text: string): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === 0x22) {
      for (at++; at < text.length && text.charCodeAt(at) !== 0x22; at++) if (text.charCodeAt(at) === 0x5c) at++;
    } else if (code === 0x5d || code === 0x7d) {
      depth--;
    } else if ((code === 0x5b || code === 0x7b) && ++depth > BODY_DEPTH) {
      throw failure("too_large", `JSON may be nested at most ${LIMITS.recordDepth} levels deep`);
    }
  }
}

/**
 * Parses JSON that Quarters wrote itself. A whole number that a double would round becomes a `bigint`.
 *
 * @example
 * parseExact('{"n":1147386954405658704}'); // { n: 1147386954405658704n }
 */
export function parseExact(text: string): unknown {
  return LONG_INTEGER.test(text) ? JSON.parse(text, keepDigits) : JSON.parse(text);
}

/**
 * Parses a caller's JSON as {@link parseExact} does, and refuses what is malformed or nested too deep.
 *
 * @example
 * const data = parseJson(await request.text());
 */
export function parseJson(text: string, what = "The body"): unknown {
  checkDepth(text);
  try {
    return parseExact(text);
  } catch (error) {
    const cause = text.trim() === "" ? "it is empty" : (error as Error).message.slice(0, 200);
    throw failure("bad_request", `${what} is not valid JSON: ${cause}`);
  }
}

let utf8: InstanceType<typeof TextDecoder> | undefined;

/**
 * Parses a request's bytes as {@link parseJson} does. A byte-order mark is skipped; bytes that are not UTF-8 are refused.
 *
 * @example
 * const data = parseBody(await request.arrayBuffer());
 */
export function parseBody(bytes: ArrayBuffer): unknown {
  utf8 ??= new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });
  let text: string;
  try {
    text = utf8.decode(bytes);
  } catch {
    throw failure("bad_request", "The body is not UTF-8. Save or send it in that encoding");
  }
  return parseJson(text);
}
