import { identifier, join, raw, type Sql, sql } from "../sql/fragment.ts";
import { Column } from "./column.ts";
import { permissionColumns } from "./permissions.ts";
import { memoizeByTable, type Table } from "./table.ts";

/** An index that a table should have. The name encodes the whole definition, so equal names mean equal indexes. */
export interface TableIndex {
  name: string;
  columns: Column[];
  unique: boolean;
  /** Excludes soft-deleted rows, so that their unique values can be reused. */
  isLiveOnly: boolean;
}

function indexOn(table: Table, columns: Column[], unique: boolean): TableIndex {
  const isLiveOnly = unique && table.entity.softDelete && !columns.includes(table.id);
  const keys = columns.map((column) => `${column.key}${column.ignoresCase ? "i" : ""}`).join("_");
  const kind = unique ? "unique" : "index";
  return { name: `_${kind}${isLiveOnly ? "_live" : ""}_${table.layout.key}_on_${keys}`, columns, unique, isLiveOnly };
}

/** The index for finding the records that expire first. */
function expiryIndex(table: Table): TableIndex[] {
  if (table.entity.ttl === undefined) return [];
  const columns = [new Column({ name: "_written", type: "integer" }, -1, "_written")];
  const isLiveOnly = table.entity.softDelete;
  return [
    { name: `_index${isLiveOnly ? "_live" : ""}_${table.layout.key}_on__written`, columns, unique: false, isLiveOnly },
  ];
}

/** The declared indexes, and those that the id, references and permissions need. */
export const indexesOf = memoizeByTable((table): TableIndex[] => {
  const wanted = [
    indexOn(table, [table.id], true),
    ...expiryIndex(table),
    ...table.fields.filter(({ field }) => field.unique).map((column) => indexOn(table, [column], true)),
    ...table.entity.indexes.map(({ fields, unique }) =>
      indexOn(
        table,
        fields.map((name) => table.column(name)),
        unique ?? false,
      ),
    ),
    ...[
      ...table.fields.filter(({ field }) => field.index || field.type === "reference"),
      ...permissionColumns(table),
    ].map((column) => indexOn(table, [column], false)),
  ];
  // Each index adds a row write, so a plain index is omitted when a non-partial unique one has the same columns.
  const covered = new Set(
    wanted
      .filter((index) => index.unique && !index.isLiveOnly)
      .map(({ columns }) => indexOn(table, columns, false).name),
  );
  return [...new Map(wanted.map((index) => [index.name, index])).values()].filter(({ name }) => !covered.has(name));
});

export function createIndex(table: Table, index: TableIndex): Sql {
  const columns = join(index.columns.map((column) => column.collate(column.sql)));
  const [kind, filter] = [
    raw(index.unique ? "UNIQUE INDEX" : "INDEX"),
    raw(index.isLiveOnly ? "WHERE deleted = 0" : ""),
  ];
  return sql`CREATE ${kind} ${identifier(index.name)} ON ${table.sql} (${columns}) ${filter}`;
}
