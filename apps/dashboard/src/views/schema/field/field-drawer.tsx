import { type ReactNode, useState } from "react";
import { usePinnedBuilder } from "../builder.ts";
import { DraftDialog, Faults, SelectField, TextField } from "../controls.tsx";
import { type EntityDocument, idOf, patch } from "../draft/document.ts";
import { fieldOrigin, storedFields } from "../draft/draft.ts";
import { faultsAt, locateFault, textOf, validateName } from "../draft/faults.ts";
import { type FieldForm, fromForm, retype, toForm } from "../draft/field-form.ts";
import { putField, renameField } from "../draft/fields.ts";
import { useReader } from "../use-reader.ts";
import { TYPE_LABELS } from "./field-types.ts";
import type { FormProps } from "./form-props.ts";
import { RULE_CONTROLS, Rules } from "./rules.tsx";
import { TYPE_CONTROLS, TypeOptions } from "./type-options.tsx";
import { ValueTester } from "./value-tester.tsx";

interface FieldDrawerProps {
  entity: EntityDocument;
  /** The name of the field to edit. Without it, a field is added. */
  editing?: string;
  onClose(): void;
}

export function FieldDrawer({ entity, editing, onClose }: FieldDrawerProps): ReactNode {
  const { draft, setDraft } = usePinnedBuilder();
  const reader = useReader().data;
  const [name, setName] = useState(editing ?? "");
  const [form, setForm] = useState(() => toForm((editing && entity.fields[editing]) || { type: "text" }));
  const field = fromForm(form);
  const taken = [idOf(entity), ...Object.keys(entity.fields)].filter((other) => other !== editing);
  const nameError = validateName(name, taken);
  // While the name is invalid, the other options are checked under a placeholder name.
  const usable = nameError ? (editing ?? "unnamed_field") : name;
  const next = renameField(
    putField(draft, entity.name, editing ?? usable, field),
    entity.name,
    editing ?? usable,
    usable,
  );
  const found = reader?.readSchema(next.document).faults?.map(locateFault) ?? [];
  const faults = faultsAt(found, entity.name, "fields", usable).map(({ path, text }) => ({
    path: path[0] === "validation" ? path.slice(1) : path,
    text,
  }));
  const change = (changes: Partial<FieldForm>): void => setForm(patch(form, changes));
  const errorOf = (option: string): string | undefined => textOf(faultsAt(faults, option));
  const controls: FormProps = {
    form,
    change,
    errorOf,
    bind: (option) => ({
      value: form[option],
      error: errorOf(option),
      onChange: (value) => change({ [option]: value }),
    }),
  };
  const origin = editing && fieldOrigin(draft, entity.name, editing);
  const storedType = origin && storedFields(draft, entity.name).get(origin)?.type;
  const placed = [...TYPE_CONTROLS, ...RULE_CONTROLS];
  return (
    <DraftDialog
      title={editing ? `Edit ${entity.name}.${editing}` : `New field in ${entity.name}`}
      shape="drawer"
      submit={editing ? "Apply" : "Add field"}
      disabled={nameError !== undefined || faults.length > 0}
      pinned={
        <ValueTester
          name={name && !nameError ? name : "value"}
          field={field}
          settings={draft.document.entities.validation}
        />
      }
      onSubmit={() => setDraft(next)}
      onClose={onClose}
    >
      <div className="schema-pairs">
        <TextField
          label="Name"
          hint={
            origin &&
            origin !== name &&
            `Keeps the values of ${origin}. Update clients and functions that use that name.`
          }
          error={name ? nameError : undefined}
          value={name}
          onChange={(text = "") => setName(text)}
        />
        <SelectField
          label="Type"
          hint={storedType && storedType !== form.type && `Stored ${storedType} values are converted when you save.`}
          options={TYPE_LABELS}
          value={form.type}
          onChange={(type = "text") => setForm(retype(form, type))}
        />
      </div>
      <Faults faults={faults.filter(({ path: [option = ""] }) => !placed.includes(option))} />
      <TypeOptions key={form.type} {...controls} entities={Object.keys(draft.document.entities.definitions)} />
      <Rules {...controls} name={name} />
    </DraftDialog>
  );
}
