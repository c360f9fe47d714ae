import type { CollectionSchema } from "@quarters/sdk";
import { useQueryClient } from "@tanstack/react-query";
import { useVirtualizer } from "@tanstack/react-virtual";
import { ArrowDown, ArrowUp } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useMemo, useRef } from "react";
import { ErrorNotice } from "../../../ui/states.tsx";
import { columnsOf, type Field, isInstant, isNumber, isScalar, isText } from "../model.ts";
import type { Criteria } from "./criteria.ts";
import { GridRow } from "./grid-row.tsx";
import { usePages } from "./use-pages.ts";

/** Must match `.records-grid tr`. */
const ROW_HEIGHT = 38;

interface GridProps {
  schema: CollectionSchema;
  criteria: Criteria;
  count: number;
}

/** Widths depend only on types, so that columns do not shift as rows load. */
function widthOf(field: Field, at: number): number {
  const byType: Record<string, number> = {
    boolean: 90,
    integer: 90,
    decimal: 100,
    date: 116,
    time: 100,
    enum: 116,
    array: 150,
  };
  const width = byType[field.type] ?? (isText(field) ? (at === 0 ? 230 : 210) : isInstant(field) ? 180 : 170);
  return Math.max(width, Math.min(300, field.name.length * 8 + 48));
}

/** The arrow keys go from row to row. */
function moveFocus(event: KeyboardEvent): void {
  const row = (event.target as HTMLElement).closest("tbody tr");
  const next = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  const link = next?.querySelector("a");
  if (!link) return;
  event.preventDefault();
  link.focus({ preventScroll: true });
  next?.scrollIntoView({ block: "nearest" });
}

function Heading({ field, criteria: { sort, set } }: { field: Field; criteria: Criteria }): ReactNode {
  const { name } = field;
  const order = sort === name ? "ascending" : sort === `-${name}` ? "descending" : undefined;
  const next = order === undefined ? name : order === "ascending" ? `-${name}` : "";
  return (
    <th scope="col" className={isNumber(field) ? "number" : undefined} aria-sort={order}>
      {isScalar(field) ? (
        <button type="button" title={`Sort by ${name}`} onClick={() => set({ sort: next })}>
          {name} {order && (order === "ascending" ? <ArrowUp /> : <ArrowDown />)}
        </button>
      ) : (
        name
      )}
    </th>
  );
}

/** A virtualized table, which renders only the visible rows. */
export function Grid({ schema, criteria, count }: GridProps): ReactNode {
  const frame = useRef<HTMLElement>(null);
  const queries = useQueryClient();
  const columns = useMemo(() => columnsOf(schema, criteria.showsDeleted), [schema, criteria.showsDeleted]);
  const items = useVirtualizer({
    count,
    getScrollElement: () => frame.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  }).getVirtualItems();
  const [first, last] = [items[0]?.index ?? 0, items.at(-1)?.index ?? 0];
  const { rowAt, error } = usePages(schema.collection, criteria, first, last);
  useEffect(() => void frame.current?.scrollTo({ top: 0 }), [criteria.key]);
  const widths = columns.map(widthOf);
  return (
    <>
      {error && <ErrorNotice error={error} onRetry={() => queries.invalidateQueries({ queryKey: ["records"] })} />}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard */}
      <section ref={frame} className="table-frame records-grid" aria-label={schema.collection} tabIndex={0}>
        <div style={{ height: (count + 1) * ROW_HEIGHT, paddingTop: first * ROW_HEIGHT }}>
          <table
            aria-rowcount={count + 1}
            style={{ minWidth: widths.reduce((sum, width) => sum + width) }}
            onKeyDown={moveFocus}
          >
            <colgroup>
              {columns.map(({ name }, at) => (
                <col key={name} style={{ width: widths[at] }} />
              ))}
            </colgroup>
            <thead>
              <tr aria-rowindex={1}>
                {columns.map((field) => (
                  <Heading key={field.name} field={field} criteria={criteria} />
                ))}
              </tr>
            </thead>
            <tbody>
              {items.map(({ index }) => (
                <GridRow
                  key={index}
                  schema={schema}
                  columns={columns}
                  index={index}
                  row={rowAt(index)}
                  search={criteria.key}
                />
              ))}
            </tbody>
          </table>
        </div>
      </section>
    </>
  );
}
