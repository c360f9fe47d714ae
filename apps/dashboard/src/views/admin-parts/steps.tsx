import "./admin-parts.css";
import type { SchemaResult } from "@quarters/sdk";
import type { ReactNode } from "react";
import { pluralize } from "../../ui/format.tsx";

/** The steps of a schema change, with what each would lose, and its warnings. */
export function Steps({ changes = [], warnings = [] }: Partial<SchemaResult>): ReactNode {
  return (
    <ul className="admin-steps">
      {changes.map(({ description, entity, field, dataLoss }) => (
        <li key={`${entity}.${field} ${description}`}>
          {description}{" "}
          {!!dataLoss && <span className="badge danger">Data lost in {pluralize(dataLoss, "record")}</span>}
        </li>
      ))}
      {warnings.map(({ message }) => (
        <li key={message}>
          <span className="badge warning">Warning</span> {message}
        </li>
      ))}
    </ul>
  );
}
