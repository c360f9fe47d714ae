import type { FieldTypeName, Grant } from "@quarters/schema/core";
import { filled, isObject } from "@quarters/schema/values";
import { type ReactNode, useState } from "react";
import { writeJson } from "../../../ui/exact-json.ts";
import { Field } from "../../../ui/field.tsx";
import { DraftDialog, SelectField, TextField } from "../controls.tsx";
import { toConditions, toFilter } from "../draft/conditions.ts";
import { readValue } from "../draft/values.ts";
import { ConditionList } from "./condition-list.tsx";

export const KEYWORDS: Record<string, string> = {
  public: "Anyone",
  authenticated: "Signed-in users",
  owner: "The owner",
  team: "The team",
};

export function roleLabel(role = "authenticated"): string {
  return Object.hasOwn(KEYWORDS, role) ? (KEYWORDS[role] as string) : `Role ${role}`;
}

interface GrantDialogProps {
  title: string;
  grant?: Grant;
  paths: Map<string, FieldTypeName>;
  apply(grant: Grant): void;
  onClose(): void;
}

export function GrantDialog({ title, grant = "", paths, apply, onClose }: GrantDialogProps): ReactNode {
  const typeOf = (path: string): FieldTypeName => paths.get(path) ?? "json";
  const { role: given = "authenticated", where: stored = {} } = typeof grant === "string" ? { role: grant } : grant;
  const [who, setWho] = useState(Object.hasOwn(KEYWORDS, given) ? given : "role");
  const [roleName, setRoleName] = useState(who === "role" ? given : "");
  // Conditions if they can express the filter, and otherwise its JSON.
  const [filter, setFilter] = useState(() => toConditions(stored, typeOf) ?? writeJson(stored, 2));
  const where = typeof filter === "string" ? readValue("json", filter) : toFilter(filter, typeOf);
  const role = who === "role" ? roleName.trim() : who;
  const roleError =
    who === "role" && Object.hasOwn(KEYWORDS, role) ? `"${role}" is a keyword. Pick it under Who` : undefined;
  return (
    <DraftDialog
      title={title}
      shape="wide"
      submit="Apply"
      disabled={role === "" || roleError !== undefined || !isObject(where)}
      onSubmit={() => isObject(where) && apply(filled(where) ? { role, where } : role)}
      onClose={onClose}
    >
      <div className="schema-pairs">
        <SelectField
          label="Who"
          options={{ role: "Users with a role", ...KEYWORDS }}
          value={who}
          onChange={(next = "role") => setWho(next)}
        />
        {who === "role" && (
          <TextField label="Role" error={roleError} value={roleName} onChange={(text = "") => setRoleName(text)} />
        )}
      </div>
      {typeof filter === "string" ? (
        <Field
          label="Filter"
          hint="Any filter that a query takes."
          error={isObject(where) ? undefined : "Write a JSON object"}
        >
          {(props) => (
            <textarea
              {...props}
              className="mono"
              rows={8}
              value={filter}
              onChange={(event) => setFilter(event.target.value)}
            />
          )}
        </Field>
      ) : (
        <>
          <ConditionList paths={paths} conditions={filter} onChange={setFilter} />
          <button
            type="button"
            className="button quiet small schema-add"
            onClick={() => setFilter(writeJson(where, 2))}
          >
            Edit as JSON
          </button>
        </>
      )}
    </DraftDialog>
  );
}
