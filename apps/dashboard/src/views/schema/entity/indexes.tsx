// biome-ignore-all lint/suspicious/noArrayIndexKey: indexes have no identity but their place

import { FIELD_TYPES, type Index } from "@quarters/schema/core";
import { filled } from "@quarters/schema/values";
import { Plus, Trash2, X } from "lucide-react";
import type { ReactNode } from "react";
import { Checkbox } from "../../../ui/field.tsx";
import type { EntityProps } from "../builder.ts";
import { Faults, IconButton, Options } from "../controls.tsx";
import { columnsOf } from "../draft/columns.ts";
import { patch } from "../draft/document.ts";
import { faultsAt } from "../draft/faults.ts";
import { Checks } from "./checks.tsx";

export function Indexes(props: EntityProps): ReactNode {
  const { entity, faults, change } = props;
  const indexes = entity.indexes ?? [];
  const columns = [...columnsOf(entity)]
    .filter(([, type]) => FIELD_TYPES[type].storage !== "json")
    .map(([name]) => name);
  const unused = (index: Index): string[] => columns.filter((name) => !index.fields.includes(name));
  const edit = (at: number, changes: Partial<Index>): void =>
    change({ indexes: indexes.map((index, position) => (position === at ? patch(index, changes) : index)) });
  return (
    <>
      <p className="muted">
        An index speeds up filters and sorts on its fields, in their order. References have one already.
      </p>
      {indexes.map((index, at) => (
        <fieldset key={at} className="schema-box" aria-label={`Index ${at + 1}`}>
          <div className="schema-line">
            <div className="row">
              {index.fields.map((name) => (
                <button
                  key={name}
                  type="button"
                  className="button small schema-chip"
                  aria-label={`Remove ${name}`}
                  onClick={() => edit(at, { fields: index.fields.filter((other) => other !== name) })}
                >
                  {name} <X />
                </button>
              ))}
              <select
                aria-label="Add a field"
                value=""
                onChange={(event) => edit(at, { fields: [...index.fields, event.target.value] })}
              >
                <Options none="Add a field…" options={unused(index)} />
              </select>
            </div>
            <Checkbox
              label="Unique"
              checked={index.unique ?? false}
              onChange={(on) => edit(at, { unique: on || undefined })}
            />
            <IconButton
              label={`Remove index ${at + 1}`}
              onClick={() => change({ indexes: filled(indexes.toSpliced(at, 1)) })}
            >
              <Trash2 />
            </IconButton>
          </div>
          <Faults faults={faultsAt(faults, "indexes", at)} />
        </fieldset>
      ))}
      <button
        type="button"
        className="button schema-add"
        onClick={() => change({ indexes: [...indexes, { fields: [] }] })}
      >
        <Plus /> Add index
      </button>
      <Checks {...props} />
    </>
  );
}
