import type { CollectionSchema } from "@quarters/sdk";
import type { ReactNode } from "react";
import { Field } from "../../../ui/field.tsx";
import { ownFields } from "../model.ts";

/** An import's parameters by name. One that is left to the server's default is omitted. */
export type Choices = Record<string, string | undefined>;

type Option = [name: string, label: string, values: Record<string, string>];

const ENCODINGS = ["utf-8", "utf-16le", "windows-1250", "windows-1251", "windows-1252", "shift_jis", "gbk"];
const READING: Option[] = [
  ["separator", "Separator", { "": "Detect", comma: "Comma", semicolon: "Semicolon", tab: "Tab", pipe: "Pipe" }],
  ["encoding", "Encoding", { "": "Detect", ...Object.fromEntries(ENCODINGS.map((name) => [name, name])) }],
  ["decimal", "Numbers", { "": "Detect", point: "1,234.50", comma: "1.234,50" }],
  ["dateOrder", "Dates", { "": "Detect", dmy: "Day first", mdy: "Month first" }],
];

interface ImportOptionsProps {
  schema: CollectionSchema;
  choices: Choices;
  onChange(choices: Choices): void;
}

export function ImportOptions({ schema, choices, onChange }: ImportOptionsProps): ReactNode {
  const keys = [schema.idColumn, ...ownFields(schema).flatMap(({ name, unique }) => (unique ? [name] : []))];
  const matches = Object.fromEntries(keys.map((name) => [name, `Update those with the same ${name}`]));
  const storing: Option[] = [
    ["onError", "If a row is bad", { "": "Import nothing", skip: "Skip it, and import the rest" }],
    ["onConflict", "Existing records", { "": "Leave them alone", ...matches }],
  ];
  const select = ([name, label, values]: Option): ReactNode => (
    <Field key={name} label={label}>
      {(props) => (
        <select
          {...props}
          value={choices[name] ?? ""}
          onChange={(event) => onChange({ ...choices, [name]: event.target.value || undefined })}
        >
          {Object.entries(values).map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
  return (
    <>
      <div className="columns">{storing.map(select)}</div>
      <div className="columns records-reading">{READING.map(select)}</div>
    </>
  );
}
