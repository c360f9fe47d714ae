import { shapeOf, type ValidationSettings, validateRecord } from "@quarters/schema/core";
import { type ReactNode, useState } from "react";
import { writeJson } from "../../../ui/exact-json.ts";
import { Field } from "../../../ui/field.tsx";
import { type FieldDocument, patch } from "../draft/document.ts";
import { readValue } from "../draft/values.ts";
import { type Reader, useReader } from "../use-reader.ts";

interface ValueTesterProps {
  name: string;
  field: FieldDocument;
  settings: ValidationSettings | undefined;
}

/** Validates a value as the server would, in an entity with only this field, so that errors elsewhere do not matter. */
function validateValue(
  reader: Reader,
  { name, field, settings }: ValueTesterProps,
  text: string,
): { error?: string; hint?: string } {
  const fields = { [name]: patch(field, { entity: field.entity && "Trial", inverse: undefined }) };
  const trial = { name: "Trial", idColumn: name === "id" ? "key" : "id", timestamps: false, fields };
  const { schema } = reader.readSchema({ entities: [trial], validation: settings });
  if (!schema?.entities[0]) return { hint: "Finish the field's options first." };
  const record = { [name]: readValue(field.type, text) };
  const { errors, values } = validateRecord(shapeOf(schema.entities[0], schema.validation), record);
  if (errors.length > 0) return { error: errors.map(({ message }) => message).join(". ") };
  const needsServer = field.unique || field.entity || field.validate?.function;
  const rest = needsServer ? ". Uniqueness, references and functions are checked on a real write" : "";
  return { hint: `Accepted as ${writeJson(values.get(name) ?? null)}${rest}` };
}

export function ValueTester(props: ValueTesterProps): ReactNode {
  const reader = useReader().data;
  const [text, setText] = useState("");
  if (props.field.type === "file") return null;
  const { error, hint } =
    reader && text ? validateValue(reader, props, text) : { hint: "Checked by the same code as on the server." };
  return (
    <div className="schema-trial">
      <Field label="Try a value" error={error} hint={<span role="status">{hint}</span>}>
        {(control) => (
          <input
            {...control}
            autoComplete="off"
            value={text}
            onChange={(event) => setText(event.target.value)}
            onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
          />
        )}
      </Field>
    </div>
  );
}
