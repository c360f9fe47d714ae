import { excerpt, failure, LIMITS } from "@quarters/protocol";
import { stringify } from "./json.ts";

/** An address without its last slash. It may have a path, for a server behind a prefix. */
export function readBaseUrl(given: unknown): string {
  if (typeof given !== "string" || !/^https?:\/\/[^\s/?#@]+(\/[^\s?#]*)?$/i.test(given)) {
    throw failure("bad_request", 'baseUrl must be an http or https address, such as "http://127.0.0.1:8787"');
  }
  return given.replace(/\/+$/, "");
}

/** The type of text that `segment` has made. It is a placeholder, so that a path's type names exactly one route. */
export type Segment = "{segment}";

/** A name or an id as one part of a path. Text that a URL would drop, or that could name a route, is no one's id. */
export function segment(given: unknown, what: string): Segment {
  if (typeof given !== "string" && typeof given !== "bigint" && !Number.isSafeInteger(given)) {
    throw failure("bad_request", `A ${what} is named by text or a whole number`);
  }
  const text = String(given);
  if (/^(\.{0,2}$|_)|[\p{Cc}\p{Cs}]/u.test(text) || text.length > LIMITS.idLength) {
    throw failure("not_found", `There is no ${what} ${excerpt(text)}`);
  }
  return encodeURIComponent(text) as Segment;
}

function parameterText(value: unknown): string {
  if (Array.isArray(value)) return value.map(parameterText).join(",");
  if (typeof value === "string") return value;
  const json = stringify(value);
  return value instanceof Date ? json.slice(1, -1) : json;
}

/** Adds parameters to a path. A list is joined with commas, an object is JSON, and null and undefined are left out. */
export function withParameters(path: string, parameters: object = {}): string {
  if (!path.startsWith("/")) throw failure("bad_request", `A path starts with "/", and ${excerpt(path)} does not`);
  const search = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (value !== undefined && value !== null) search.set(name, parameterText(value));
  }
  const text = String(search);
  return text === "" ? path : `${path}${path.includes("?") ? "&" : "?"}${text}`;
}
