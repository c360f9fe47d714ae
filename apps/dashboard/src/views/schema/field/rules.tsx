import { FIELD_TYPES, isCaseInsensitive, isHashed, PRESET_NAMES, PRESETS } from "@quarters/schema/core";
import type { ReactNode } from "react";
import { Checkbox } from "../../../ui/field.tsx";
import { SelectField, TextField, ValueField } from "../controls.tsx";
import { acceptsOption } from "../draft/field-form.ts";
import type { FormProps } from "./form-props.ts";

/** The options whose errors are shown here, beside their controls. */
export const RULE_CONTROLS = ["min", "max", "preset", "default", "pattern", "message", "description"];

const FLAGS = [
  ["required", "Required"],
  ["unique", "Unique"],
  ["index", "Indexed"],
  ["searchable", "Searchable"],
  ["caseInsensitive", "Ignore case"],
  ["hashed", "Hashed"],
] as const;

const BOUNDS: Record<string, string> = { text: " length", json: " items" };

export function Rules({ form, change, bind, name }: FormProps & { name: string }): ReactNode {
  const { type, preset } = form;
  const has = (option: string): boolean => acceptsOption(type, option);

  // Some flags are on unless the field says otherwise, by its type, name or preset.
  const bare = { name, type, preset };
  const implied: Record<string, boolean> = { hashed: isHashed(bare), caseInsensitive: isCaseInsensitive(bare) };
  const unit = BOUNDS[FIELD_TYPES[type].storage] ?? "";
  const automatic = FIELD_TYPES[type].spell ? "now" : "uuid";
  return (
    <>
      <fieldset className="schema-checks">
        <legend>Rules</legend>
        {FLAGS.filter(([flag]) => has(flag)).map(([flag, label]) => (
          <Checkbox
            key={flag}
            label={label}
            checked={form[flag] ?? implied[flag] ?? false}
            onChange={(on) => change({ [flag]: on === (implied[flag] ?? false) ? undefined : on })}
          />
        ))}
      </fieldset>
      <div className="schema-pairs">
        {has("min") && <ValueField label={`Minimum${unit}`} type="decimal" {...bind("min")} />}
        {has("max") && <ValueField label={`Maximum${unit}`} type="decimal" {...bind("max")} />}
        {has("preset") && (
          <SelectField
            label="Preset"
            none="None"
            hint={preset && `Must be ${PRESETS[preset].expects}.`}
            options={PRESET_NAMES}
            {...bind("preset")}
          />
        )}
        {has("pattern") && (
          <TextField label="Pattern" hint="A regular expression, if no preset fits." {...bind("pattern")} />
        )}
        {type !== "file" && <ValueField label="Default" type={type} {...bind("default")} />}
        {has("autoValue") && (
          <SelectField<"now" | "uuid">
            label="Fill in automatically"
            none="No"
            options={{ [automatic]: automatic === "now" ? "With the time of creation" : "With a random UUID" }}
            value={form.autoValue}
            onChange={(autoValue) => change({ autoValue })}
          />
        )}
      </div>
      <TextField label="Error message" hint="Replaces the message of each rule." {...bind("message")} />
      <TextField label="Description" {...bind("description")} />
    </>
  );
}
