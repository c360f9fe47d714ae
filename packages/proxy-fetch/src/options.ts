import { MAX_BODY_BYTES } from "./limits.ts";
import type { ProxyFetchOptions } from "./types.ts";

export type Options = Required<ProxyFetchOptions>;

const DEFAULTS: Options = {
  timeout: 30_000,
  maxRetries: 3,
  retryDelay: 1000,
  maxRetryDelay: 10_000,
  retryOn5xx: true,
  retryOnAnyStatus: false,
  redirect: "follow",
  maxResponseBytes: MAX_BODY_BYTES,
  truncateResponse: false,
};

const DAY = 86_400_000;
const RANGES: Record<string, [number, number]> = {
  timeout: [1, 600_000],
  maxRetries: [0, 100],
  retryDelay: [0, DAY],
  maxRetryDelay: [0, DAY],
  maxResponseBytes: [0, MAX_BODY_BYTES],
};

function optionError(name: string, value: unknown): string | undefined {
  if (!Object.hasOwn(DEFAULTS, name)) return `is unknown; choose from ${Object.keys(DEFAULTS).join(", ")}`;
  if (name === "redirect") return value === "follow" || value === "manual" ? undefined : 'must be "follow" or "manual"';
  const range = RANGES[name];
  if (!range) return typeof value === "boolean" ? undefined : "must be true or false";
  const fits = typeof value === "number" && Number.isInteger(value) && value >= range[0] && value <= range[1];
  return fits ? undefined : `must be a whole number from ${range[0]} to ${range[1]}`;
}

/** Checks the options, and fills in the defaults. */
export function readOptions(options: ProxyFetchOptions = {}): Options {
  if (typeof options !== "object" || options === null) throw new TypeError("options must be an object");
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    const problem = optionError(name, value);
    if (problem) throw new TypeError(`options.${name} ${problem}`);
  }
  return { ...DEFAULTS, ...Object.fromEntries(given) };
}
