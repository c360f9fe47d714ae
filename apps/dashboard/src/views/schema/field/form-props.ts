import type { FieldForm } from "../draft/field-form.ts";

/** The props of each part of a field's form. */
export interface FormProps {
  form: FieldForm;
  change(changes: Partial<FieldForm>): void;
  errorOf(option: string): string | undefined;
  /** The props that bind a control to one option. */
  bind<Key extends keyof FieldForm>(
    option: Key,
  ): { value: FieldForm[Key]; error: string | undefined; onChange(value: FieldForm[Key] | undefined): void };
}
