import { FIELD_TYPES, type FieldTypeName } from "@quarters/schema";

const { rawJSON } = JSON as unknown as { rawJSON?(digits: string): unknown };

/** JSON that keeps every digit of a large integer. */
export function writeJson(value: unknown, indent = 2): string {
  const exact = (_key: string, item: unknown): unknown =>
    typeof item === "bigint" ? (rawJSON?.(String(item)) ?? Number(item)) : item;
  return JSON.stringify(value, exact, indent);
}

export function readJson(text: string): unknown {
  return JSON.parse(text, (_key, value, context?: { source?: string }) => {
    const digits = context?.source ?? "";
    return /^-?\d+$/.test(digits) && !Number.isSafeInteger(value) ? BigInt(digits) : value;
  });
}

/** What a person typed, as a value of a type. What does not fit stays text, for validation to explain. */
export function readValue(type: FieldTypeName, text: string): unknown {
  if (text === "") return undefined;
  if (["text", "bigint"].includes(FIELD_TYPES[type].storage)) return text;
  try {
    return readJson(text);
  } catch {
    return text;
  }
}

export function writeValue(value: unknown): string {
  return value === undefined ? "" : typeof value === "string" ? value : writeJson(value, 0);
}
