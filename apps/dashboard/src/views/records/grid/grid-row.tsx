import type { CollectionSchema } from "@quarters/sdk";
import { type MouseEvent, memo, type ReactNode } from "react";
import { Link } from "wouter";
import { type Field, idOf, isNumber, type Row } from "../model.ts";
import { recordPath } from "../paths.ts";
import { Value } from "../value.tsx";

interface GridRowProps {
  schema: CollectionSchema;
  columns: Field[];
  index: number;
  /** Missing while its page loads. */
  row: Row | undefined;
  /** The URL's query, which the row's link keeps. */
  search: string;
}

/** A click anywhere in a row follows its link, unless it selected text. */
function followLink({ target, currentTarget }: MouseEvent): void {
  if ((target as HTMLElement).closest("a") || String(getSelection())) return;
  const link = currentTarget.querySelector("a");
  link?.focus({ preventScroll: true });
  link?.click();
}

export const GridRow = memo(({ schema, columns, index, row, search }: GridRowProps): ReactNode => {
  return (
    <tr aria-rowindex={index + 2} aria-busy={!row} onClick={followLink}>
      {columns.map((field, at) => {
        const value = row ? <Value field={field} value={row[field.name]} /> : <span className="records-blank" />;
        const kind = field.name === schema.idColumn ? "mono muted" : isNumber(field) ? "number" : undefined;
        return (
          <td key={field.name} className={kind}>
            {row && at === 0 ? <Link href={recordPath(schema, idOf(schema, row), search)}>{value}</Link> : value}
          </td>
        );
      })}
    </tr>
  );
});
