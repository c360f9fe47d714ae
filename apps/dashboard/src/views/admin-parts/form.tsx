import { QuartersError } from "@quarters/sdk";
import { type InputHTMLAttributes, type ReactNode, useState } from "react";
import type { Action } from "../../ui/action.ts";
import { Field } from "../../ui/field.tsx";

export interface Draft<Values> {
  values: Values;
  set(changes: Partial<Values>): void;
  /** The props that tie a control to one member. */
  bind<Name extends keyof Values>(name: Name): { value: Values[Name]; onChange(value: Values[Name]): void };
}

/** What a form holds until it is sent. */
export function useDraft<Values extends object>(initial: Values): Draft<Values> {
  const [values, setValues] = useState(initial);
  const set = (changes: Partial<Values>): void => setValues((before) => ({ ...before, ...changes }));
  return {
    values,
    set,
    bind: (name) => ({
      value: values[name],
      onChange: (value) => setValues((before) => ({ ...before, [name]: value })),
    }),
  };
}

interface TextFieldProps extends Omit<InputHTMLAttributes<HTMLInputElement>, "value" | "onChange"> {
  label: string;
  hint?: ReactNode;
  error?: string;
  value: string;
  onChange(value: string): void;
}

export function TextField({ label, hint, error, onChange, ...input }: TextFieldProps): ReactNode {
  return (
    <Field label={label} hint={hint} error={error}>
      {(props) => <input autoComplete="off" {...input} {...props} onChange={(event) => onChange(event.target.value)} />}
    </Field>
  );
}

/** The items of a list that was typed with commas or on several lines. */
export function listOf(text: string): string[] {
  return text.split(/[,\n]/).flatMap((item) => item.trim() || []);
}

const isWithin = (field: string, path: string): boolean => `${field}.`.startsWith(`${path}.`);

/** What a refusal says of one field. It stands beside that field, so the path that it starts with is left out. */
export function faultAt(error: unknown, path: string): string | undefined {
  const faults = error instanceof QuartersError ? error.errors.filter(({ field }) => isWithin(field, path)) : [];
  const sentences = faults.map(({ field, message }) => {
    const text = message.startsWith(field) ? message.slice(field.length).replace(/^:? /, "") : message;
    return text.replace(/^is /, "It is ").replace(/^./, (first) => first.toUpperCase());
  });
  return [...new Set(sentences)].join(". ") || undefined;
}

/** The action without its error, if all of that is shown beside these fields already. */
export function besideFields(action: Action<void>, paths: string[]): Action<void> {
  const faults = action.error instanceof QuartersError ? action.error.errors : [];
  const isShown = faults.length > 0 && faults.every(({ field }) => paths.some((path) => isWithin(field, path)));
  return isShown ? ({ ...action, error: null } as Action<void>) : action;
}
