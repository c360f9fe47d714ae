import type { Field } from "../model.ts";
import { parseDate, parseDuration, parseTime, parseTimestamp } from "../temporal.ts";
import { type FieldType, SCALAR_OPTIONS } from "./field-type.ts";

function temporal(
  spell: (text: string) => string | undefined,
  expects: string,
  ...options: (keyof Field)[]
): FieldType {
  return {
    storage: "text",
    options: [...SCALAR_OPTIONS, ...options],
    spell,
    read: (value, _field, context) => (typeof value === "string" ? spell(value) : undefined) ?? context.refuse(expects),
  };
}

export const timestamp = temporal(parseTimestamp, "a real date and time, such as 2024-01-15T10:30:00Z", "autoValue");
export const date = temporal(parseDate, "a real date, such as 2024-01-15", "autoValue");
export const time = temporal(parseTime, "a time of day, such as 14:30:00", "autoValue");
export const duration = temporal(parseDuration, "an ISO 8601 duration, such as PT1H30M");
