// biome-ignore-all lint/suspicious/noArrayIndexKey: rows have no id, and columns may share a name
import type { Quarters } from "@quarters/sdk";
import { memo, type ReactNode } from "react";
import { pluralize } from "../../ui/format.tsx";

type SqlResult = Awaited<ReturnType<Quarters["admin"]["sql"]["query"]>>;

/** Memoised, so that typing the next statement does not re-render a thousand rows. */
export const Result = memo(function Result({ result }: { result: SqlResult }): ReactNode {
  const { columns, rows, truncated, changed } = result;
  return (
    <>
      <p className="muted" role="status">
        {changed === undefined ? pluralize(rows.length, "row") : `${pluralize(changed, "record")} changed`}
        {truncated && ". There are more: narrow the statement, or page with LIMIT and OFFSET"}
      </p>
      {rows.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
        <section className="table-frame sql-result" aria-label="Result" tabIndex={0}>
          <table>
            <thead>
              <tr>
                {columns.map((name, index) => (
                  <th key={index} scope="col">
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map((row, index) => (
                <tr key={index}>
                  {row.map((value, column) => (
                    <td key={column}>{value === null ? <i className="muted">NULL</i> : <div>{value}</div>}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </section>
      )}
    </>
  );
});
