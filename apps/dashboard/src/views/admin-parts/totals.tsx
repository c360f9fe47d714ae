import "./admin-parts.css";
import type { ReactNode } from "react";

export function Totals({ totals }: { totals: { title: string; count: number; note?: string }[] }): ReactNode {
  return (
    <dl className="admin-totals">
      {totals.map(({ title, count, note }) => (
        <div key={title} className="card">
          <dt>{title}</dt>
          <dd>{count.toLocaleString()}</dd>
          {note && <dd className="hint">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
