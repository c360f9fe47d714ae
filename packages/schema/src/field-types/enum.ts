import type { FieldType } from "./field-type.ts";
import { text } from "./text.ts";

/** Text with a mandatory `enum` rule. */
export const enumeration: FieldType = { ...text, options: ["unique", "index", "enum", "searchable"] };
