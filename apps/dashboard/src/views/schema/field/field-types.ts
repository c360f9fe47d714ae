import type { FieldTypeName } from "@quarters/schema/core";

/** The selectable types, without aliases. */
export const TYPE_LABELS: Partial<Record<FieldTypeName, string>> = {
  text: "Text",
  integer: "Integer",
  decimal: "Decimal",
  boolean: "Boolean",
  enum: "Choice (enum)",
  reference: "Relation to one",
  references: "Relation to many",
  file: "File",
  timestamp: "Timestamp",
  date: "Date",
  time: "Time",
  duration: "Duration",
  email: "Email",
  url: "URL",
  phone: "Phone",
  uuid: "UUID",
  bigint: "Big integer",
  geolocation: "Location",
  array: "List",
  object: "Object",
  json: "JSON",
};

/** What a list or an object can hold without options of its own. */
export const NESTED_LABELS = Object.fromEntries(
  Object.entries(TYPE_LABELS).filter(([type]) => !["reference", "references", "file", "enum"].includes(type)),
) as typeof TYPE_LABELS;
