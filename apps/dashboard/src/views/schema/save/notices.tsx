import { useIsMutating } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { pluralize } from "../../../ui/format.tsx";
import type { SchemaSource } from "../../../ui/schema-queries.ts";
import { useBuilder } from "../builder.ts";
import { entityOf } from "../draft/document.ts";
import { rebase } from "../draft/rebase.ts";
import { tabOf } from "../entity/tabs.ts";

function OutdatedNotice({ latest }: { latest: SchemaSource }): ReactNode {
  const { draft, setDraft } = useBuilder();
  const { draft: merged, conflicts } = rebase(draft, latest.version, latest.source);
  return (
    <div className="notice warning schema-notice" role="alert">
      <p>
        <strong>Version {latest.version} was saved while you were editing.</strong> Your draft is kept.{" "}
        {conflicts.length === 0
          ? "It changes other things, so the two can be combined."
          : `Both change ${conflicts.join(", ")}. Undo that part of your draft to combine the two, or copy its JSON and discard it.`}
      </p>
      {conflicts.length === 0 && (
        <button type="button" className="button" onClick={() => setDraft(merged)}>
          Combine
        </button>
      )}
    </div>
  );
}

/** Shows what blocks saving the draft: a newer version, or errors. */
export function Notices({ latest }: { latest: SchemaSource }): ReactNode {
  const { draft, faults } = useBuilder();
  // The user's own save is also a newer version, briefly, until the draft is dropped.
  const isSaving = useIsMutating() > 0;
  const [first] = faults;
  const entity = entityOf(draft.document, first?.path[0]);
  return (
    <>
      {latest.version !== draft.version && !isSaving && <OutdatedNotice latest={latest} />}
      {first && (
        <div className="notice danger schema-notice">
          <p>
            <strong>{pluralize(faults.length, "fault")} to fix.</strong> {first.text}
          </p>
          {entity && (
            <Link className="button small" href={`/entities/${entity.name}/${tabOf(first.path[1])}`}>
              Show in {entity.name}
            </Link>
          )}
        </div>
      )}
    </>
  );
}
