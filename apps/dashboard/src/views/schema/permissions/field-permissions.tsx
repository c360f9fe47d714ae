import type { Grant } from "@quarters/schema/core";
import { filled, own } from "@quarters/schema/values";
import type { ReactNode } from "react";
import { Checkbox } from "../../../ui/field.tsx";
import type { EntityProps } from "../builder.ts";
import { idOf, patch } from "../draft/document.ts";
import { faultsAt } from "../draft/faults.ts";
import { Grants } from "./grants.tsx";

const KINDS = [
  ["read", "Limit reading", "Read"],
  ["write", "Limit writing", "Write"],
] as const;

export function FieldPermissions({ entity, faults, change }: EntityProps): ReactNode {
  const all = entity.fieldPermissions ?? {};
  const names = Object.keys(entity.fields).filter((name) => name !== idOf(entity));
  if (names.length === 0) return null;
  return (
    <>
      <div>
        <h3>Single fields</h3>
        <p className="muted">A field follows its record unless you limit it. To hide one does not stop writes to it.</p>
      </div>
      <div className="schema-fields">
        {names.map((name) => {
          const lists = own(all, name) ?? {};
          // A missing list adds no restriction, while an empty one allows only admins.
          const put = (kind: "read" | "write", grants: Grant[] | undefined): void =>
            change({ fieldPermissions: filled(patch(all, { [name]: filled(patch(lists, { [kind]: grants })) })) });
          return (
            <fieldset key={name} className="schema-limits" aria-label={`Field ${name}`}>
              <div className="row spread">
                <strong>{name}</strong>
                <div className="schema-checks">
                  {KINDS.map(([kind, label]) => (
                    <Checkbox
                      key={kind}
                      label={label}
                      checked={lists[kind] !== undefined}
                      onChange={(on) => put(kind, on ? [] : undefined)}
                    />
                  ))}
                </div>
              </div>
              {KINDS.map(
                ([kind, , verb]) =>
                  lists[kind] && (
                    <Grants
                      key={kind}
                      title={`${verb} ${name}`}
                      entity={entity}
                      grants={lists[kind]}
                      faults={faultsAt(faults, "fieldPermissions", name, kind)}
                      onChange={(grants) => put(kind, grants)}
                    />
                  ),
              )}
            </fieldset>
          );
        })}
      </div>
    </>
  );
}
