import { FIELD_TYPES, type Field, type FieldTypeName } from "@quarters/schema/core";
import { filled } from "@quarters/schema/values";
import { type FieldDocument, patch, type Rules } from "./document.ts";

/**
 * A field's form state. Rules are flattened into the other options, and options of a previously chosen type are kept.
 */
export type FieldForm = Omit<FieldDocument, "validation"> & Rules;

const TYPED_OPTIONS = new Set<string>(Object.values(FIELD_TYPES).flatMap(({ options }) => options));

export function acceptsOption(type: FieldTypeName, option: string): boolean {
  return !TYPED_OPTIONS.has(option) || FIELD_TYPES[type].options.includes(option as keyof Field);
}

export function toForm({ validation, ...options }: FieldDocument): FieldForm {
  return { ...options, ...validation };
}

export function fromForm(form: FieldForm): FieldDocument {
  const fitting = Object.fromEntries(
    Object.entries(form).filter(([key]) => acceptsOption(form.type, key)),
  ) as FieldForm;
  const { required, min, max, pattern, preset, enum: values, message, ...options } = fitting;
  const validation = filled(patch<Rules>({}, { required, min, max, pattern, preset, enum: values, message }));
  return patch<FieldDocument>(options, { validation });
}

/**
 * A bound on text length does not apply to a number, so values and bounds are dropped when the storage type changes.
 */
export function retype(form: FieldForm, type: FieldTypeName): FieldForm {
  const next = patch(form, {
    type,
    autoValue: FIELD_TYPES[type] === FIELD_TYPES[form.type] ? form.autoValue : undefined,
  });
  if (FIELD_TYPES[type].storage === FIELD_TYPES[form.type].storage) return next;
  const { default: _default, min: _min, max: _max, enum: _enum, preset: _preset, ...rest } = next;
  return rest;
}
