import { builtinsOf } from "@quarters/schema/core";
import { ArrowDown, ArrowUp, Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { type EntityProps, useBuilder } from "../builder.ts";
import { Faults, IconButton } from "../controls.tsx";
import { type FieldDocument, idOf } from "../draft/document.ts";
import { faultsAt } from "../draft/faults.ts";
import { moveField, removeField } from "../draft/fields.ts";
import { FieldDrawer } from "./field-drawer.tsx";

function notesOf({ validation = {}, unique, index, searchable }: FieldDocument): string[] {
  const flags = Object.entries({ required: validation.required, unique, indexed: index, searchable });
  return [...flags.filter(([, on]) => on).map(([word]) => word), ...(validation.preset ? [validation.preset] : [])];
}

export function FieldList({ entity, faults }: EntityProps): ReactNode {
  const { draft, setDraft } = useBuilder();
  const [editing, setEditing] = useState<{ name?: string }>();
  const fields = Object.entries(entity.fields);
  const renames = draft.fieldRenames.get(entity.name);
  return (
    <>
      {fields.length === 0 ? (
        <p className="muted">No fields yet. Add one for each thing that a record holds.</p>
      ) : (
        <ul className="schema-fields">
          {fields.map(([name, field], at) => (
            <li key={name} className="schema-row">
              <div className="schema-line">
                <button type="button" className="schema-field" onClick={() => setEditing({ name })}>
                  <span className="unseen">Edit </span>
                  <strong>{name}</strong>{" "}
                  <span className="muted mono">
                    {field.entity ? `→ ${field.entity}${field.type === "references" ? "[]" : ""}` : field.type}
                  </span>
                  {notesOf(field).map((note) => (
                    <span key={note} className="badge">
                      {note}
                    </span>
                  ))}
                  {renames?.has(name) && <span className="badge warning">was {renames.get(name)}</span>}
                </button>
                <IconButton
                  label={`Move ${name} up`}
                  disabled={at === 0}
                  onClick={() => setDraft(moveField(draft, entity.name, name, -1))}
                >
                  <ArrowUp />
                </IconButton>
                <IconButton
                  label={`Move ${name} down`}
                  disabled={at === fields.length - 1}
                  onClick={() => setDraft(moveField(draft, entity.name, name, 1))}
                >
                  <ArrowDown />
                </IconButton>
                <IconButton label={`Remove ${name}`} onClick={() => setDraft(removeField(draft, entity.name, name))}>
                  <Trash2 />
                </IconButton>
              </div>
              <Faults faults={faultsAt(faults, "fields", name)} />
            </li>
          ))}
        </ul>
      )}
      <Faults
        faults={faultsAt(faults, "fields").filter(({ path: [name = ""] }) => !Object.hasOwn(entity.fields, name))}
      />
      <button type="button" className="button schema-add" onClick={() => setEditing({})}>
        <Plus /> Add field
      </button>
      <p className="hint">
        Every record also has {[idOf(entity), ...builtinsOf(entity).map(({ name }) => name)].join(", ")}.
      </p>
      {editing && <FieldDrawer entity={entity} editing={editing.name} onClose={() => setEditing(undefined)} />}
    </>
  );
}
