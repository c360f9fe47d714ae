import type { FieldTypeName } from "@quarters/schema/core";
import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Checkbox } from "../../../ui/field.tsx";
import { IconButton, Options } from "../controls.tsx";
import { type FieldDocument, patch } from "../draft/document.ts";
import { validateName } from "../draft/faults.ts";
import { type FieldForm, fromForm, retype, toForm } from "../draft/field-form.ts";
import { NESTED_LABELS } from "./field-types.ts";

interface MembersProps {
  members: Record<string, FieldDocument>;
  onChange(members: Record<string, FieldDocument>): void;
}

/** The members of an object. They cannot be renamed, since no migration would carry their values over. */
export function Members({ members, onChange }: MembersProps): ReactNode {
  const [name, setName] = useState("");
  const error = validateName(name, Object.keys(members));
  const put = (key: string, form: FieldForm): void => onChange({ ...members, [key]: fromForm(form) });
  const add = (): void => {
    if (error) return;
    put(name, { type: "text" });
    setName("");
  };
  return (
    <fieldset className="stack">
      <legend>Members</legend>
      {Object.entries(members).map(([key, member]) => {
        const form = toForm(member);
        return (
          <fieldset key={key} className="schema-line" aria-label={key}>
            <code>{key}</code>
            <select
              aria-label={`Type of ${key}`}
              value={form.type}
              onChange={(event) => put(key, retype(form, event.target.value as FieldTypeName))}
            >
              <Options options={NESTED_LABELS} value={form.type} />
            </select>
            <Checkbox
              label="Required"
              checked={form.required ?? false}
              onChange={(on) => put(key, { ...form, required: on || undefined })}
            />
            <IconButton label={`Remove ${key}`} onClick={() => onChange(patch(members, { [key]: undefined }))}>
              <Trash2 />
            </IconButton>
          </fieldset>
        );
      })}
      <div className="schema-line">
        <input
          aria-label="New member"
          placeholder="A member's name"
          value={name}
          onChange={(event) => setName(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            add();
          }}
        />
        <button type="button" className="button" disabled={error !== undefined} onClick={add}>
          <Plus /> Add member
        </button>
      </div>
      {name && error && <p className="error">{error}</p>}
    </fieldset>
  );
}
