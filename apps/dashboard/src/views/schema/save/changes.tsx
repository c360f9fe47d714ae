import type { SchemaResult } from "@quarters/sdk";
import type { ReactNode } from "react";
import { pluralize } from "../../../ui/format.tsx";

function kindOf(type: string): [word: string, tone: string] {
  if (type.startsWith("add")) return ["Add", "success"];
  if (type.startsWith("drop")) return ["Drop", "danger"];
  return [type.startsWith("rename") ? "Rename" : "Change", ""];
}

/** The steps of a plan, or of a version that was saved. */
export function Changes({ changes }: Pick<SchemaResult, "changes">): ReactNode {
  return (
    <ol className="schema-changes">
      {changes.map(({ type, description, dataLoss }) => {
        const [word, tone] = kindOf(type);
        return (
          <li key={description}>
            <span className={`badge ${tone}`} aria-hidden="true">
              {word}
            </span>
            <span>
              {description}
              {dataLoss ? <strong className="error"> Data lost in {pluralize(dataLoss, "record")}</strong> : null}
            </span>
          </li>
        );
      })}
    </ol>
  );
}
