import type { CollectionSchema } from "@quarters/sdk";
import type { ReactNode } from "react";
import { Timestamp } from "../../../ui/format.tsx";
import { Paged } from "../../../ui/paged.tsx";
import { Empty } from "../../../ui/states.tsx";
import { type Field, ownFields } from "../model.ts";
import { useScope } from "../scope.ts";
import { Value } from "../value.tsx";

const KINDS = {
  create: ["Created", "badge success"],
  update: ["Changed", "badge"],
  delete: ["Deleted", "badge danger"],
} as const;

/** Who changed which field of one record, newest first. */
export function History({ schema, id }: { schema: CollectionSchema; id: string }): ReactNode {
  const { app, key } = useScope();
  const { collection } = schema;
  // An entry may name a field that has since been removed.
  const fieldOf = (name: string): Field => ownFields(schema).find((own) => own.name === name) ?? { name, type: "json" };
  return (
    <div className="dialog-body stack">
      <Paged
        queryKey={[...key, "grid", collection, "history", id]}
        load={(cursor) => app.admin.audit.list({ collection, id, cursor })}
      >
        {(entries) =>
          entries.length === 0 ? (
            <Empty title="No recent changes">Older ones move to the audit archives.</Empty>
          ) : (
            entries.map(({ seq, at, actor, changeType, changes }) => (
              <article key={seq} className="records-entry">
                <p className="row">
                  <span className={KINDS[changeType][1]}>{KINDS[changeType][0]}</span>
                  <Timestamp at={at} /> <code className="muted">{actor}</code>
                </p>
                <dl className="records-facts">
                  {Object.entries(changes).map(([name, change]) => (
                    <div key={name}>
                      <dt>{name}</dt>
                      <dd>
                        {changeType !== "create" && (
                          <del>
                            <Value field={fieldOf(name)} value={change.old} />
                          </del>
                        )}
                        {changeType === "update" && " → "}
                        {changeType !== "delete" && <Value field={fieldOf(name)} value={change.new} />}
                      </dd>
                    </div>
                  ))}
                </dl>
              </article>
            ))
          )
        }
      </Paged>
    </div>
  );
}
