import { parseExact } from "@quarters/protocol";
import { own } from "@quarters/schema";
import type { Database } from "../sql/database.ts";
import { join, raw, type Sql, type SqlValue, sql, TRUE } from "../sql/fragment.ts";
import { bind, type Column, decode, selectExact, toJsonText } from "./column.ts";
import { memoizeByTable, type Table } from "./table.ts";

/** A row that conditions are compiled against: either a table in a query, or a row whose values are already loaded. */
export interface Row {
  readonly table: Table;
  /** The statement concerns only this row, so it is cheaper to look related rows up from it than to list them first. */
  readonly isSingle: boolean;
  value(column: Column): Sql;
}

/** A table in a FROM clause. */
export class TableRow implements Row {
  readonly table: Table;
  readonly isSingle: boolean;
  readonly alias: Sql;

  constructor(table: Table, alias = "t", isSingle = false) {
    this.table = table;
    this.isSingle = isSingle;
    this.alias = raw(alias);
  }

  get from(): Sql {
    return sql`${this.table.sql} ${this.alias}`;
  }

  get rid(): Sql {
    return raw(`${this.alias.text}._rid`);
  }

  /** True unless the row is soft-deleted. The text matches that of the partial indexes, so that SQLite can use them. */
  get isLive(): Sql {
    return this.table.entity.softDelete ? raw(`${this.alias.text}.deleted = 0`) : TRUE;
  }

  value(column: Column): Sql {
    return raw(`${this.alias.text}.${column.sql.text}`);
  }
}

/** A record's stored values: current, previous, or as a write would leave them. */
export class StoredRow implements Row {
  readonly table: Table;
  readonly isSingle = true;
  /** One for each of the table's columns. */
  readonly values: SqlValue[];
  /** The undeclared fields, as a non-empty JSON object. */
  extra: string | null = null;
  rid = 0;
  seq = 0;

  constructor(table: Table, values: SqlValue[] = table.columns.map(() => null)) {
    this.table = table;
    this.values = values;
  }

  get id(): string {
    return this.values[0] as string;
  }

  get version(): number {
    return this.get("_version") as number;
  }

  get isDeleted(): boolean {
    return this.table.entity.softDelete && this.get("deleted") === 1;
  }

  get extras(): Record<string, unknown> {
    return this.extra === null ? {} : (parseExact(this.extra) as Record<string, unknown>);
  }

  get(name: string): SqlValue {
    return this.at(this.table.column(name));
  }

  at(column: Column): SqlValue {
    return this.values[column.position] as SqlValue;
  }

  set(name: string, stored: SqlValue): void {
    this.values[this.table.column(name).position] = stored;
  }

  /** The API value of a declared or undeclared field, or undefined when there is none. */
  member(name: string): unknown {
    const column = this.table.find(name);
    return column ? decode(column.storage, this.at(column)) : own(this.extras, name);
  }

  value(column: Column): Sql {
    return bind(column.storage, this.at(column));
  }

  copy(): StoredRow {
    const { extra, rid, seq } = this;
    return Object.assign(new StoredRow(this.table, [...this.values]), { extra, rid, seq });
  }

  /** The record as JSON text, with the given columns. Hashed ones are always left out. */
  toJson(columns: Column[] = this.table.columns, extra = this.extra): string {
    let members = "";
    for (const column of columns) {
      if (!column.isHashed) members += `,"${column.name}":${toJsonText(column.storage, this.at(column))}`;
    }
    if (extra !== null) members += `,${extra.slice(1, -1)}`;
    return `{${members.slice(1)}}`;
  }
}

const selectStatement = memoizeByTable((table) => {
  const row = new TableRow(table);
  const columns = join(table.columns.map((column) => selectExact(column.storage, row.value(column))));
  return sql`SELECT ${columns}, t._extra, t._rid, t._seq FROM ${row.from}`;
});

/** Loads the first row that meets a condition. The table's alias is `t`. */
export function loadRow(database: Database, table: Table, condition: Sql): StoredRow | undefined {
  const values = database.first(sql`${selectStatement(table)} WHERE ${condition} LIMIT 1`);
  if (!values) return undefined;
  const [extra, rid, seq] = values.splice(table.columns.length);
  return Object.assign(new StoredRow(table, values), { extra, rid, seq });
}

/** The row with an id, even when it is soft-deleted. */
export function loadById(database: Database, table: Table, id: string): StoredRow | undefined {
  return loadRow(database, table, sql`t.${table.id.sql} = ${id}`);
}

/** The ids in a reference or file column of a row. */
export function referencedIds(row: StoredRow | undefined, column: Column): string[] {
  const stored = row?.at(column) ?? null;
  if (stored === null) return [];
  if (column.field.type === "file") {
    // Custom SQL and uploaded backups can put arbitrary JSON here.
    const id: unknown = JSON.parse(stored as string)?.id;
    return typeof id === "string" ? [id] : [];
  }
  return column.field.type === "references" ? JSON.parse(stored as string) : [stored as string];
}
