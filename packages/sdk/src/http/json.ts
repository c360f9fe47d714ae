import { type FieldError, failure, faults, formatBytes, LIMITS } from "@quarters/protocol";

/** Room for a batch around a record of the greatest depth. A circular value ends here too. */
const MAX_DEPTH = LIMITS.recordDepth + 8;
const MAX_FAULTS = 100;

/**
 * Writes JSON as `JSON.stringify` does, but writes a `bigint` as its digits, and refuses with `invalid` the values
 * that would silently turn into others: NaN, Infinity, an invalid Date, a Map or a Set.
 */
export function stringify(root: unknown): string {
  const errors: FieldError[] = [];
  const path: (string | number)[] = [];

  function refuse(expected: string): string {
    const field = path.join(".");
    const message = `${field || "The value"} must be ${expected}`;
    if (errors.length < MAX_FAULTS) errors.push({ field, code: "type", message });
    return "null";
  }

  function member(key: string | number, value: unknown): string | undefined {
    if (path.push(key) > MAX_DEPTH) {
      throw failure("too_large", `JSON may be nested at most ${LIMITS.recordDepth} levels deep, and not be circular`);
    }
    const text = write(value);
    path.pop();
    return text;
  }

  function write(given: unknown): string | undefined {
    if (typeof given === "bigint") return String(given);
    if (given instanceof Date && Number.isNaN(given.getTime())) return refuse("a valid date");
    const value = hasToJson(given) ? given.toJSON() : given;
    if (typeof value === "number") {
      if (!Number.isFinite(value)) return refuse("a finite number");
      // The server takes plain digits as exact, and a number this large may have been rounded already.
      return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
    }
    if (typeof value !== "object" || value === null) return JSON.stringify(value);
    if (Array.isArray(value)) return `[${Array.from(value, (item, at) => member(at, item) ?? "null").join(",")}]`;
    if (Symbol.iterator in value || value instanceof Promise) return refuse("a plain object or an array");
    const members = Object.entries(value).flatMap(([key, item]) => {
      const text = member(key, item);
      return text === undefined ? [] : `${JSON.stringify(key)}:${text}`;
    });
    return `{${members.join(",")}}`;
  }

  const text = write(root) ?? "null";
  if (errors.length > 0) throw faults("invalid", errors);
  return text;
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === "function";
}

function keepDigits(_key: string, value: unknown, context?: { source?: string }): unknown {
  const source = context?.source ?? "";
  return typeof value === "number" && /^-?\d{16,309}$/.test(source) && String(value) !== source
    ? BigInt(source)
    : value;
}

/** Parses an answer. A whole number that would be sent back with other digits becomes a `bigint`. */
export function parse(text: string): unknown {
  return /[:,[]-?\d{16}/.test(text) ? JSON.parse(text, keepDigits) : JSON.parse(text);
}

/** A copy as the server would read it, which later changes to the original do not reach. */
export function snapshot<Value>(value: Value): Value {
  return parse(stringify(value)) as Value;
}

/** Refuses a body that the server would, before it is uploaded. */
export function checkSize(text: string, limit: number): void {
  if (text.length * 3 <= limit) return;
  const bytes = new TextEncoder().encode(text).length;
  if (bytes > limit) {
    throw failure("too_large", `This request's body may take at most ${formatBytes(limit)}, and has ${bytes} bytes`);
  }
}
