const { rawJSON } = JSON as { rawJSON?(text: string): unknown };

/** Serializes JSON, writing a `bigint` as its digits. */
export function writeJson(value: unknown, indent?: number): string {
  return JSON.stringify(
    value,
    (_key, item) => (typeof item === "bigint" ? (rawJSON?.(String(item)) ?? String(item)) : item),
    indent,
  );
}

/** Parses JSON. An integer that a double would round becomes a `bigint`. */
export function readJson(text: string): unknown {
  return JSON.parse(text, (_key, value, context?: { source?: string }) => {
    if (typeof value !== "number" || Number.isSafeInteger(value) || !Number.isInteger(value)) return value;
    if (context?.source === undefined) throw new Error("this browser would round a number in it");
    return /^-?\d+$/.test(context.source) ? BigInt(context.source) : value;
  });
}
