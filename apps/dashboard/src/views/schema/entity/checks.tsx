// biome-ignore-all lint/suspicious/noArrayIndexKey: checks have no identity but their place
import { filled } from "@quarters/schema/values";
import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { EntityProps } from "../builder.ts";
import { Faults, IconButton } from "../controls.tsx";
import { faultsAt } from "../draft/faults.ts";

export function Checks({ entity, faults, change }: EntityProps): ReactNode {
  const checks = entity.checks ?? [];
  return (
    <>
      <div>
        <h3>Checks</h3>
        <p className="muted">
          SQL conditions that every record must meet, such as <code>ends_at &gt; starts_at</code>.
        </p>
      </div>
      {checks.map((check, at) => (
        <div key={at}>
          <div className="schema-line">
            <input
              className="mono"
              aria-label={`Check ${at + 1}`}
              aria-invalid={faultsAt(faults, "checks", at).length > 0 || undefined}
              value={check.expression}
              onChange={(event) => change({ checks: checks.with(at, { ...check, expression: event.target.value }) })}
            />
            <IconButton
              label={`Remove check ${at + 1}`}
              onClick={() => change({ checks: filled(checks.toSpliced(at, 1)) })}
            >
              <Trash2 />
            </IconButton>
          </div>
          <Faults faults={faultsAt(faults, "checks", at)} />
        </div>
      ))}
      <button
        type="button"
        className="button schema-add"
        onClick={() => change({ checks: [...checks, { expression: "" }] })}
      >
        <Plus /> Add check
      </button>
    </>
  );
}
