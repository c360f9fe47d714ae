import type { Field } from "../model.ts";
import { PRESETS } from "../presets/index.ts";
import { type FieldType, SCALAR_OPTIONS } from "./field-type.ts";

interface Format {
  expects: string;
  test(text: string): boolean;
}

function formatted(formatOf: (field: Field) => Format, ...options: (keyof Field)[]): FieldType {
  return {
    storage: "text",
    options: [...SCALAR_OPTIONS, "min", "max", "searchable", "caseInsensitive", ...options],
    read(value, field, context) {
      const format = formatOf(field);
      const fits = typeof value === "string" && value.isWellFormed() && format.test(value);
      return fits ? value : context.refuse(format.expects);
    },
  };
}

const ANY_UUID: Format = {
  expects: "a valid UUID",
  test: (text) => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text),
};

const ANY_PHONE: Format = {
  expects: "a valid phone number",
  test: (text) => /^\+?[\d ().-]{5,30}$/.test(text) && /^\d{5,15}$/.test(text.replace(/\D/g, "")),
};

export const email = formatted(() => PRESETS.email);
export const url = formatted(() => PRESETS.url);
export const uuid = formatted(() => ANY_UUID, "autoValue");
export const phone = formatted(
  ({ format }) => (format ? PRESETS[format === "us" ? "phone-us" : "phone-intl"] : ANY_PHONE),
  "format",
);
