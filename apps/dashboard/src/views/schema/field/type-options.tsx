import { filled } from "@quarters/schema/values";
import { type ReactNode, useState } from "react";
import { Field } from "../../../ui/field.tsx";
import { SelectField, TextField, ValueField } from "../controls.tsx";
import { acceptsOption, fromForm, retype, toForm } from "../draft/field-form.ts";
import { readValue } from "../draft/values.ts";
import { NESTED_LABELS } from "./field-types.ts";
import type { FormProps } from "./form-props.ts";
import { Members } from "./members.tsx";

/** The options whose errors are shown here, beside their controls. */
export const TYPE_CONTROLS = ["entity", "onDelete", "inverse", "enum", "precision", "accept", "maxSize", "items"];

const ON_DELETE = { cascade: "Delete this record too", setNull: "Empty this field" };

interface LinesProps {
  label: string;
  hint: string;
  error?: string;
  values: unknown[] | undefined;
  onChange(lines: string[]): void;
}

function Lines({ values = [], onChange, ...field }: LinesProps): ReactNode {
  const [text, setText] = useState(values.join("\n"));
  const change = (typed: string): void => {
    setText(typed);
    onChange(typed.split("\n").flatMap((line) => line.trim() || []));
  };
  return (
    <Field {...field}>
      {(props) => <textarea {...props} rows={3} value={text} onChange={(event) => change(event.target.value)} />}
    </Field>
  );
}

/** The type-specific options: a relation's target, an enum's values, a list's items. */
export function TypeOptions({ form, change, errorOf, bind, entities }: FormProps & { entities: string[] }): ReactNode {
  const has = (option: string): boolean => acceptsOption(form.type, option);
  const [listsValues] = useState(form.type === "enum" || (has("enum") && form.enum !== undefined));

  return (
    <>
      {listsValues && (
        <Lines
          label="Values"
          hint="One on each line."
          error={form.enum ? errorOf("enum") : undefined}
          values={form.enum}
          onChange={(lines) => change({ enum: filled(lines.map((line) => readValue(form.type, line) as string)) })}
        />
      )}
      {has("accept") && (
        <Lines
          label="Accepted types"
          hint="One on each line, such as image/*. Leave it empty for any."
          error={errorOf("accept")}
          values={form.accept}
          onChange={(lines) => change({ accept: filled(lines) })}
        />
      )}
      {has("fields") && (
        <Members members={form.fields ?? {}} onChange={(fields) => change({ fields: filled(fields) })} />
      )}
      <div className="schema-pairs">
        {has("entity") && (
          <SelectField
            label="Points at"
            none="Choose an entity…"
            options={entities}
            {...bind("entity")}
            error={form.entity && errorOf("entity")}
          />
        )}
        {has("onDelete") && (
          <SelectField
            label="When that is deleted"
            none="Refuse the delete"
            options={ON_DELETE}
            {...bind("onDelete")}
          />
        )}
        {has("inverse") && (
          <TextField
            label="The way back"
            hint="What the other entity calls these records. Optional."
            {...bind("inverse")}
          />
        )}
        {has("precision") && <ValueField label="Decimal places" type="integer" {...bind("precision")} />}
        {has("format") && (
          <SelectField
            label="Format"
            none="Default"
            options={{ international: "International", us: "US" }}
            {...bind("format")}
          />
        )}
        {has("maxSize") && <ValueField label="Largest size, in bytes" type="integer" {...bind("maxSize")} />}
        {has("items") && (
          <SelectField
            label="Items"
            none="Anything"
            options={NESTED_LABELS}
            error={errorOf("items")}
            value={form.items?.type}
            onChange={(type) => change({ items: type && fromForm(retype(toForm(form.items ?? { type }), type)) })}
          />
        )}
      </div>
    </>
  );
}
