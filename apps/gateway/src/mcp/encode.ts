const { rawJSON } = JSON as unknown as { rawJSON(text: string): unknown };

/**
 * Plain `JSON.stringify` refuses a `bigint`, writes null for `1e999`, and writes a rounded `1.2345678901234567e19` as
 * digits that the tenant would take for exact.
 */
function keepNumber(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return rawJSON(String(value));
  if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  return rawJSON(Number.isFinite(value) ? value.toExponential() : `${Math.sign(value)}e999`);
}

/** A tool's argument as the body of a command. The tenant reads from it what it would from the same JSON over REST. */
export function toBody(value: unknown): ArrayBuffer {
  return new TextEncoder().encode(JSON.stringify(value, keepNumber)).buffer as ArrayBuffer;
}
