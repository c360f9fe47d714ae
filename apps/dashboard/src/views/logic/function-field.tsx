import { type ReactNode, useId } from "react";
import { Field } from "../../ui/field.tsx";
import { useSchemaSource } from "../../ui/schema-queries.ts";
import { exportedNames } from "./exported-names.ts";
import type { Logic } from "./save-logic.ts";

interface FunctionFieldProps {
  value: string;
  onChange(name: string): void;
  hint: string;
  required?: boolean;
}

/** An input for an export's name, which suggests the exports of the saved functions. */
export function FunctionField({ value, onChange, hint, required }: FunctionFieldProps): ReactNode {
  const list = useId();
  const { functions }: Logic = useSchemaSource().data?.source ?? {};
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
            {exportedNames(functions).map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
        </>
      )}
    </Field>
  );
}
