import { SCHEMA_LIMITS } from "../limits.ts";
import type { FieldType } from "./field-type.ts";

const ID_LENGTH = 255;
export const ID_EXPECTED = `an id: a whole number, or text of 1 to ${ID_LENGTH} characters without control characters`;

/** An id as it is stored. A whole number is read as its digits. */
export function idText(value: unknown): string | undefined {
  if (typeof value === "bigint" || Number.isSafeInteger(value)) return String(value);
  if (typeof value !== "string" || value === "" || value.length > ID_LENGTH) return undefined;
  return /[\p{Cc}\p{Cs}]/u.test(value) ? undefined : value;
}

export const reference: FieldType = {
  storage: "text",
  options: ["unique", "index", "entity", "onDelete", "inverse"],
  read: (value, _field, context) => idText(value) ?? context.refuse(ID_EXPECTED),
};

export const references: FieldType = {
  storage: "json",
  options: ["min", "max", "entity", "inverse"],
  read(value, field, context) {
    if (!Array.isArray(value)) return context.refuse("a list of ids");
    if (value.length > SCHEMA_LIMITS.references) {
      return context.refuse(`a list of at most ${SCHEMA_LIMITS.references} ids`);
    }
    const ids = value.map((id, at) => context.member(at, { name: field.name, type: "reference", required: true }, id));
    const valid = ids.filter((id) => typeof id === "string");
    return new Set(valid).size === valid.length ? ids : context.refuse("a list that names each id once");
  },
};
