import { type InputHTMLAttributes, type ReactNode, useState } from "react";
import { Field } from "./field.tsx";

interface Form<Values> {
  values: Values;
  set(changes: Partial<Values>): void;
  /** The props that bind a control to one member. */
  bind<Name extends keyof Values>(name: Name): { value: Values[Name]; onChange(value: Values[Name]): void };
}

/** Holds a form's values until it is submitted. */
export function useForm<Values extends object>(initial: Values): Form<Values> {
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
