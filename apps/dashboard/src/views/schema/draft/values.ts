import { FIELD_TYPES, type FieldTypeName } from "@quarters/schema/core";
import { readJson, writeJson } from "../../../ui/exact-json.ts";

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
  return value === undefined ? "" : typeof value === "string" ? value : writeJson(value);
}
