// biome-ignore-all lint/suspicious/noArrayIndexKey: the entries of a list have no identity but their place
import type { Grant } from "@quarters/schema/core";
import { Plus, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Checkbox } from "../../../ui/field.tsx";
import { useBuilder } from "../builder.ts";
import { Faults, IconButton } from "../controls.tsx";
import { pathsOf } from "../draft/columns.ts";
import { describeFilter } from "../draft/conditions.ts";
import type { EntityDocument } from "../draft/document.ts";
import type { LocatedFault } from "../draft/faults.ts";
import { GrantDialog, KEYWORDS, roleLabel } from "./grant-dialog.tsx";

interface GrantsProps {
  title: string;
  entity: EntityDocument;
  grants: Grant[];
  faults: LocatedFault[];
  onChange(grants: Grant[]): void;
}

/** One permission list: a box to tick for each keyword, and a line for each role or rule. */
export function Grants({ title, entity, grants, faults, onChange }: GrantsProps): ReactNode {
  const paths = pathsOf(useBuilder().draft.document, entity);
  // `apply` is captured when the dialog opens, so it edits the version that was on screen.
  const [editing, setEditing] = useState<{ grant?: Grant; apply(grant: Grant): void }>();
  const describe = (grant: Grant): string =>
    typeof grant === "string"
      ? roleLabel(grant)
      : `${roleLabel(grant.role)}, where ${describeFilter(grant.where, (path) => paths.get(path) ?? "json")}`;
  return (
    <fieldset className="schema-box" aria-label={title}>
      <div className="row spread">
        <div className="row">
          <strong>{title}</strong>
          {grants.length === 0 && <span className="badge">Admins only</span>}
        </div>
        <button
          type="button"
          className="button quiet small"
          onClick={() => setEditing({ apply: (grant) => onChange([...grants, grant]) })}
        >
          <Plus /> Role or rule
        </button>
      </div>
      <div className="schema-checks">
        {Object.entries(KEYWORDS).map(([keyword, label]) => (
          <Checkbox
            key={keyword}
            label={label}
            checked={grants.includes(keyword)}
            onChange={(on) => onChange(on ? [...grants, keyword] : grants.filter((grant) => grant !== keyword))}
          />
        ))}
      </div>
      {grants.map(
        (grant, at) =>
          !(typeof grant === "string" && Object.hasOwn(KEYWORDS, grant)) && (
            <div key={at} className="schema-line schema-rule">
              <button
                type="button"
                className="schema-field"
                onClick={() => setEditing({ grant, apply: (next) => onChange(grants.with(at, next)) })}
              >
                {describe(grant)}
              </button>
              <IconButton label={`Remove: ${describe(grant)}`} onClick={() => onChange(grants.toSpliced(at, 1))}>
                <Trash2 />
              </IconButton>
            </div>
          ),
      )}
      <Faults faults={faults} />
      {editing && (
        <GrantDialog
          title={`${title}: role or rule`}
          paths={paths}
          {...editing}
          onClose={() => setEditing(undefined)}
        />
      )}
    </fieldset>
  );
}
