import type { FieldType } from "./field-type.ts";
import { text } from "./text.ts";

/** Text, whose `enum` rule is not optional. */
export const enumeration: FieldType = { ...text, options: ["unique", "index", "enum", "searchable"] };
