import { FIELD_TYPES, type FieldTypeName } from "@quarters/schema/core";
import { readJson, writeJson } from "../../../ui/exact-json.ts";

/** Parses typed text as a value of a type. Invalid text stays a string, so that validation reports it. */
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
