import type { ReactNode } from "react";

export interface TableColumn<Item> {
  title: string;
  cell(item: Item): ReactNode;
  /** Numbers and actions are right-aligned. The title of an actions column is only for screen readers. */
  kind?: "number" | "actions";
}

interface TableProps<Item> {
  label: string;
  items: Item[];
  keyOf(item: Item): string | number;
  columns: TableColumn<Item>[];
  /** Shown in place of a table without rows. */
  empty: ReactNode;
}

export function Table<Item>({ label, items, keyOf, columns, empty }: TableProps<Item>): ReactNode {
  if (items.length === 0) return empty;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section className="table-frame" aria-label={label} tabIndex={0}>
      <table>
        <thead>
          <tr>
            {columns.map(({ title, kind }) => (
              <th key={title} scope="col" className={kind}>
                <span className={kind === "actions" ? "unseen" : undefined}>{title}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {items.map((item) => (
            <tr key={keyOf(item)}>
              {columns.map(({ title, kind, cell }) => (
                <td key={title} className={kind}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
