import type { BusinessRule } from "@quarters/schema/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { useApp } from "../../session/session.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import type { Logic } from "../logic/save-logic.ts";
import { useSaveLogic } from "../logic/save-logic.ts";
import { DraftReview } from "./draft-review.tsx";
import { RuleForm } from "./rule-form.tsx";

/** Only the server knows whether a model is available. It reports that as a warning in a dry run of the schema. */
function NotEnforced({ logic }: { logic: Logic }): ReactNode {
  const app = useApp();
  const trial = useQuery({
    queryKey: ["rule-warnings", logic.businessRules],
    queryFn: () => app.admin.schema.save(logic, { dryRun: true }),
  });
  if (!trial.data?.warnings.some(({ code }) => code === "rule_not_enforced")) return null;
  return (
    <div className="notice warning">
      <p>No model is set, so rules without a function cannot be judged. Only admins can make the writes they guard.</p>
      <Link className="button" href="~/dashboard/settings">
        Set a model
      </Link>
    </div>
  );
}

export function RuleList({ logic }: { logic: Logic }): ReactNode {
  const saveLogic = useSaveLogic();
  const [editing, setEditing] = useState<BusinessRule>();
  const [drafting, setDrafting] = useState<BusinessRule>();
  const rules = logic.businessRules ?? [];
  const columns: TableColumn<BusinessRule>[] = [
    {
      title: "Rule",
      cell: ({ id, content, advisory }) => (
        <>
          <strong>{id}</strong> {advisory && <span className="badge">advisory</span>}
          <p className="logic-text">{content}</p>
        </>
      ),
    },
    { title: "Covers", cell: ({ entities }) => entities?.join(", ") ?? <span className="muted">All entities</span> },
    {
      title: "Checked by",
      cell: (rule) => (rule.function ? <code>{rule.function}</code> : <span className="badge warning">model</span>),
    },
    {
      title: "Actions",
      kind: "actions",
      cell: (rule) => (
        <>
          {!rule.function && (
            <RowButton label="Draft a function" subject={`for ${rule.id}`} onClick={() => setDrafting(rule)} />
          )}
          <RowButton label="Edit" subject={rule.id} onClick={() => setEditing(rule)} />
          <ConfirmButton
            label="Remove"
            subject={`the rule ${rule.id}`}
            run={() => saveLogic(logic, { businessRules: rules.filter(({ id }) => id !== rule.id) })}
            invalidates={["schema"]}
            done="Rule removed"
          >
            Writes will no longer be checked against it.
          </ConfirmButton>
        </>
      ),
    },
  ];
  const empty = <Empty title="No rules">For example: “A paid invoice cannot change.”</Empty>;
  return (
    <>
      {rules.some((rule) => !rule.function) && <NotEnforced logic={logic} />}
      <Table label="Rules" items={rules} keyOf={({ id }) => id} columns={columns} empty={empty} />
      {editing && <RuleForm logic={logic} rule={editing} onClose={() => setEditing(undefined)} />}
      {drafting && <DraftReview logic={logic} rule={drafting} onClose={() => setDrafting(undefined)} />}
    </>
  );
}
