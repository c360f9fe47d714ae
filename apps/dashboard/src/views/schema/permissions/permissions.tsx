import { ACTIONS, FIELD_TYPES } from "@quarters/schema/core";
import { filled } from "@quarters/schema/values";
import type { ReactNode } from "react";
import type { EntityProps } from "../builder.ts";
import { SelectField } from "../controls.tsx";
import { idOf, patch } from "../draft/document.ts";
import { faultsAt, textOf } from "../draft/faults.ts";
import { FieldPermissions } from "./field-permissions.tsx";
import { Grants } from "./grants.tsx";

const TITLES = { create: "Create", read: "Read", update: "Update", delete: "Delete" };

export function Permissions(props: EntityProps): ReactNode {
  const { entity, faults, change } = props;
  const texts = Object.entries(entity.fields).filter(([, { type }]) => FIELD_TYPES[type].storage === "text");
  const pointer = (key: "ownerField" | "teamField", label: string, none: string): ReactNode => (
    <SelectField
      label={label}
      none={none}
      options={[...texts.map(([name]) => name), idOf(entity)]}
      error={textOf(faultsAt(faults, key))}
      value={entity[key]}
      onChange={(name) => change({ [key]: name })}
    />
  );
  return (
    <>
      <p className="muted">Any one entry grants. “Anyone” includes visitors who have only the publishable key.</p>
      {ACTIONS.map((action) => (
        <Grants
          key={action}
          title={TITLES[action]}
          entity={entity}
          grants={entity.permissions?.[action] ?? []}
          faults={faultsAt(faults, "permissions", action)}
          onChange={(grants) =>
            change({ permissions: filled(patch(entity.permissions ?? {}, { [action]: filled(grants) })) })
          }
        />
      ))}
      <div className="schema-pairs">
        {pointer("ownerField", "The owner is named by", "Whoever made the record")}
        {pointer("teamField", "The team is named by", "The owner's teams")}
      </div>
      <FieldPermissions {...props} />
    </>
  );
}
