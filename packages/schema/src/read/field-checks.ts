import { FIELD_TYPES, isHashed, isRelation, storageOf } from "../field-types/index.ts";
import { DEFAULT_VALIDATION, type Field } from "../model.ts";
import { Checker } from "../validate/checker.ts";
import type { OptionFinder } from "./field.ts";

const COMMON_OPTIONS = ["name", "type", "description", "required", "message", "validate", "default", "addedInVersion"];
const COLUMN_OPTIONS = ["unique", "index", "searchable"] as const;

/** Drops the options that the type does not take, so that the checks after it can rely on the rest. */
function dropInapplicableOptions(field: Field, option: OptionFinder): void {
  for (const key of Object.keys(field) as (keyof Field)[]) {
    if (COMMON_OPTIONS.includes(key) || FIELD_TYPES[field.type].options.includes(key)) continue;
    const types = Object.entries(FIELD_TYPES).filter(([, type]) => type.options.includes(key));
    const applicableTypes = types.map(([name]) => name).join(", ");
    option(key).fault("option", `does not apply to a field of type ${field.type}. It applies to: ${applicableTypes}`);
    delete field[key];
  }
}

function checkNested(field: Field, option: OptionFinder): void {
  for (const key of COLUMN_OPTIONS) {
    if (field[key]) option(key).fault("option", "applies only to an entity's own fields, not to nested ones");
  }
  if (isRelation(field)) option("type").fault("option", "cannot be a reference inside an object or array");
  if (field.type === "file") option("type").fault("option", "cannot be a file inside an object or array");
  if (isHashed(field)) {
    option("hashed").fault(
      "option",
      "must be false: a nested password cannot be hashed. Make it a field of the entity",
    );
  }
}

function checkValues(field: Field, option: OptionFinder): void {
  if (field.type === "enum" && !field.enum) option("enum").fault("required", 'is required: list the allowed "values"');
  if (field.enum?.length === 0) option("enum").fault("required", "must list at least one value");
  const plain: Field = { name: field.name, type: field.type, precision: field.precision, format: field.format };
  field.enum &&= field.enum.map((value, at) => {
    const checker = new Checker(DEFAULT_VALIDATION);
    const normal = checker.value(plain, value, `has a value at position ${at} that`);
    for (const { message } of checker.faults) option("enum").fault("type", message);
    return (normal as string | number | undefined) ?? value;
  });
}

function checkDefault(field: Field, option: OptionFinder): void {
  if (field.autoValue) {
    const isTime = FIELD_TYPES[field.type].spell !== undefined;
    if (isTime !== (field.autoValue === "now")) {
      option("autoValue").fault("option", `must be "${isTime ? "now" : "uuid"}" on a field of type ${field.type}`);
    }
    if (field.default !== undefined) option("default").fault("duplicate", "cannot stand beside autoValue. Keep one");
  }
  if (field.default === undefined) return;
  if (field.type === "file") {
    option("default").fault("option", "does not apply to a field of type file");
    return;
  }
  const checker = new Checker(DEFAULT_VALIDATION);
  const normal = checker.value({ ...field, message: undefined }, field.default, field.name);
  for (const { message } of checker.faults) option("default").fault("default", `is not valid: ${message}`);
  // Nested defaults are filled in for each record, so the default of an object stays as it was written.
  if (storageOf(field) !== "json") field.default = normal;
}

/** Checks that a field's options fit its type and each other, and returns the field in normal form. */
export function checkField(field: Field, option: OptionFinder, depth: number): Field {
  dropInapplicableOptions(field, option);
  if (depth > 0) checkNested(field, option);
  if (field.min !== undefined && field.max !== undefined && field.min > field.max) {
    option("min").fault("range", `is greater than the maximum of ${field.max}`);
  }
  if (storageOf(field) === "json" && field.preset && field.preset !== "json") {
    option("preset").fault("option", `does not apply to a field of type ${field.type}`);
  }
  if (isRelation(field)) option("entity").required();
  if (field.onDelete === "setNull" && field.required) {
    option("onDelete").fault("option", 'cannot be "setNull" on a required field. Use "cascade" or "restrict"');
  }
  for (const key of [...COLUMN_OPTIONS, "default", "autoValue"] as const) {
    if (isHashed(field) && field[key] !== undefined) {
      option(key).fault("option", 'does not apply to a hashed field. Set "hashed": false to store it as plain text');
    }
  }
  checkValues(field, option);
  checkDefault(field, option);
  return field;
}
