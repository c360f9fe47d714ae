import { readJson } from "../../ui/exact-json.ts";
import { type Field, isFreeText, isInstant, isScalar } from "./model.ts";

/**
 * Parses the text typed for a field. Invalid text stays a string, so that the server reports the error. Only malformed
 * JSON throws, since the server would accept any string as JSON.
 */
export function parseText(field: Field, text: string): unknown {
  if (isFreeText(field)) return text;
  const trimmed = text.trim();
  if (trimmed === "") return null;
  if (!isScalar(field)) return readJson(trimmed);
  if (isInstant(field)) return /T\d\d:\d\d$/.test(trimmed) ? `${trimmed}:00Z` : trimmed.replace(/(T[\d:.]+)$/, "$1Z");
  switch (field.type) {
    case "integer":
    case "decimal":
      if (field.type === "integer" && /^-?\d{16,}$/.test(trimmed)) return BigInt(trimmed);
      return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) ? Number(trimmed) : trimmed;
    case "boolean":
      return ["true", "false"].includes(trimmed) ? trimmed === "true" : trimmed;
    case "enum":
      return field.enum?.find((option) => String(option) === text) ?? text;
    case "time":
      return trimmed.length === 5 ? `${trimmed}:00` : trimmed;
    case "reference":
      return text;
    default:
      return trimmed;
  }
}
