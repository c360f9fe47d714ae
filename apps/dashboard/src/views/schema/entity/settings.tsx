import { ROUTE_KINDS } from "@quarters/schema/core";
import { filled } from "@quarters/schema/values";
import { Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { Checkbox } from "../../../ui/field.tsx";
import { type EntityProps, useBuilder } from "../builder.ts";
import { DraftDialog, Faults, TextField, ValueField } from "../controls.tsx";
import { patch } from "../draft/document.ts";
import { removeEntity } from "../draft/entities.ts";
import { faultsAt, textOf } from "../draft/faults.ts";
import { tabOf } from "./tabs.ts";

export function Settings({ entity, faults, change }: EntityProps): ReactNode {
  const { draft, setDraft } = useBuilder();
  const [, navigate] = useLocation();
  const [isRemoving, setRemoving] = useState(false);
  const remove = (): void => {
    setDraft(removeEntity(draft, entity.name));
    navigate("/");
  };
  return (
    <>
      <Faults faults={faults.filter(({ path: [key] }) => tabOf(key) === "settings" && key !== "ttl")} />
      <TextField label="Description" value={entity.description} onChange={(description) => change({ description })} />
      <Checkbox
        label="Timestamps: keep created_at and updated_at"
        checked={entity.timestamps}
        onChange={(timestamps) => change({ timestamps })}
      />
      <Checkbox
        label="Soft delete: a deleted record can be restored"
        checked={entity.softDelete}
        onChange={(softDelete) => change({ softDelete })}
      />
      <ValueField
        label="Time to live"
        type="integer"
        hint="Seconds from a record's last write to its removal. Leave it empty to keep records."
        error={textOf(faultsAt(faults, "ttl"))}
        value={entity.ttl}
        onChange={(ttl) => change({ ttl })}
      />
      <fieldset className="schema-checks">
        <legend>Routes</legend>
        {ROUTE_KINDS.map((kind) => (
          <Checkbox
            key={kind}
            label={kind}
            checked={entity.generateRoutes?.[kind] !== false}
            onChange={(on) =>
              change({ generateRoutes: filled(patch(entity.generateRoutes ?? {}, { [kind]: on ? undefined : false })) })
            }
          />
        ))}
      </fieldset>
      <button type="button" className="button schema-add" onClick={() => setRemoving(true)}>
        <Trash2 /> Remove entity
      </button>
      {isRemoving && (
        <DraftDialog
          title={`Remove ${entity.name}?`}
          submit="Remove"
          onSubmit={remove}
          onClose={() => setRemoving(false)}
        >
          <p>
            It leaves the draft now. Any records that it has are deleted when you save, once you have confirmed that.
          </p>
        </DraftDialog>
      )}
    </>
  );
}
