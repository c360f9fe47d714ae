import { type ReactNode, useId } from "react";
import { Field } from "../../ui/field.tsx";
import { useSchemaSource } from "../../ui/schema-queries.ts";
import type { Logic } from "./save-logic.ts";

const EXPORT = /\bexport\s+(?:function|const|let|var)\s+([\w$]+)/g;

interface FunctionFieldProps {
  value: string;
  onChange(name: string): void;
  hint: string;
  required?: boolean;
}

/** The name of an export. It suggests those that are plain to see in the source; the server checks the name. */
export function FunctionField({ value, onChange, hint, required }: FunctionFieldProps): ReactNode {
  const list = useId();
  const { functions = "" }: Logic = useSchemaSource().data?.source ?? {};
  const names = new Set(Array.from(functions.matchAll(EXPORT), (match) => match[1]));
  return (
    <Field label="Function" hint={hint}>
      {(props) => (
        <>
          <input
            {...props}
            className="mono"
            list={list}
            autoComplete="off"
            required={required}
            value={value}
            onChange={(event) => onChange(event.target.value.trim())}
          />
          <datalist id={list}>
            {[...names].map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </>
      )}
    </Field>
  );
}
