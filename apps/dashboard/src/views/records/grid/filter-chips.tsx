import { X } from "lucide-react";
import type { ReactNode } from "react";
import { OPERATORS, takesValue } from "./conditions.ts";
import type { Criteria } from "./criteria.ts";

export function FilterChips({ criteria: { conditions, set } }: { criteria: Criteria }): ReactNode {
  if (conditions.length === 0) return null;
  return (
    <div className="row">
      {conditions.map(({ field, operator, text }, at) => {
        const words = `${field} ${OPERATORS[operator]}${takesValue(operator) ? ` ${text || "empty"}` : ""}`;
        return (
          <button
            key={at}
            type="button"
            className="button small records-filter"
            aria-label={`Remove the filter ${words}`}
            onClick={() => set({ conditions: conditions.toSpliced(at, 1) })}
          >
            <span>{words}</span> <X />
          </button>
        );
      })}
    </div>
  );
}
