import "./logic.css";
import type { Grant } from "@quarters/schema/core";
import type { ReactNode } from "react";
import { writeJson } from "../../ui/exact-json.ts";

/** Shows who a permission list allows, in addition to admins. */
export function Grants({ grants = [] }: { grants?: Grant[] }): ReactNode {
  if (grants.length === 0) return <span className="hint">only admins</span>;
  return (
    <span className="row">
      {grants.map((grant) => (
        <span key={writeJson(grant)}>
          <span className="badge">{typeof grant === "string" ? grant : (grant.role ?? "authenticated")}</span>
          {typeof grant !== "string" && <code> where {writeJson(grant.where)}</code>}
        </span>
      ))}
    </span>
  );
}
