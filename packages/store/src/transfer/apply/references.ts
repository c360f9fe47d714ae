import type { FieldError } from "@quarters/protocol";
import { loadRow, type StoredRow, TableRow } from "../../catalog/row.ts";
import type { Table } from "../../catalog/table.ts";
import type { Context } from "../../request/context.ts";
import { and, FALSE, or, type Sql, sql } from "../../sql/fragment.ts";
import {
  danglingReferences,
  isDangling,
  isMissingTarget,
  referencesOf,
  selfReferencesOf,
} from "../../write/references.ts";
import { inRange, type Range, type StagingTable } from "../staging-table.ts";
import type { RejectRow } from "./writer.ts";

/** Rejects the rows with dangling references. It runs after the whole range is stored, so row order does not matter. */
export function checkReferences(
  context: Context,
  table: Table,
  stage: StagingTable,
  range: Range,
  join: Sql,
  reject: RejectRow,
): void {
  const { catalog, database } = context;
  const row = new TableRow(table);
  const isBroken = or(...referencesOf(table).map((column) => isDangling(row, column, catalog.target(column))));
  if (isBroken === FALSE) return;
  const found = sql`SELECT s._rid, s._line, t._rid FROM ${stage.sql} s CROSS JOIN ${row.from} ON ${join}
    WHERE ${and(inRange(range), row.isLive, isBroken)}`;
  for (const [number, line, rid] of database.rows<[number, number, number]>(found)) {
    reject(number, line, () =>
      danglingReferences(context, loadRow(database, table, sql`t._rid = ${rid}`) as StoredRow),
    );
  }
}

/** The references between rows of the same file. They matter when it is stored in chunks, or rows are skipped. */
export class SelfReferences {
  readonly #context: Context;
  readonly #table: Table;
  readonly #stage: StagingTable;
  readonly #links: Sql;

  private constructor(context: Context, table: Table, stage: StagingTable) {
    [this.#context, this.#table, this.#stage, this.#links] = [context, table, stage, stage.name("links")];
  }

  static of(context: Context, table: Table, stage: StagingTable): SelfReferences | undefined {
    const columns = selfReferencesOf(table);
    if (columns.length === 0) return undefined;
    const { database } = context;
    const links = stage.name("links");
    database.run(
      sql`CREATE TABLE ${links} (source INTEGER, target TEXT, field TEXT, PRIMARY KEY (source, target)) WITHOUT ROWID`,
    );
    for (const { name, field, sql: column } of columns) {
      const ids = field.type === "references" ? sql`s.${column}` : sql`json_array(s.${column})`;
      database.run(
        sql`INSERT OR IGNORE INTO ${links} SELECT s._rid, e.value, ${name} FROM ${stage.sql} s, json_each(${ids}) e`,
      );
    }
    database.run(sql`CREATE INDEX ${stage.name("targets")} ON ${links} (target)`);
    database.run(sql`CREATE INDEX ${stage.name("ids")} ON ${stage.sql} (${table.id.sql})`);
    return new SelfReferences(context, table, stage);
  }

  /** Extends a range until none of its rows references a later one, so that no commit leaves a dangling reference. */
  extendRange([after, last]: Range): Range {
    for (let [from, to] = [after, last]; ; ) {
      const furthest = this.#context.database.value<number | null>(sql`SELECT max(s._rid) FROM ${this.#links} l
        CROSS JOIN ${this.#stage.sql} s ON s.${this.#table.id.sql} = l.target WHERE l.source > ${from} AND l.source <= ${to}`);
      if (!furthest || furthest <= to) return [after, to];
      [from, to] = [to, furthest];
    }
  }

  /** The staged rows that reference an id which no record or staged row has any more. */
  orphansOf(id: string): [number: number, line: number, error: FieldError][] {
    const [table, stage, { database }] = [this.#table, this.#stage, this.#context];
    const isStaged = sql`EXISTS (SELECT 1 FROM ${stage.sql} WHERE ${table.id.sql} = ${id})`;
    if (database.holds(isStaged) || !database.holds(isMissingTarget(table, sql`${id}`))) return [];
    const sources = sql`SELECT s._rid, s._line, l.field FROM ${this.#links} l
      CROSS JOIN ${stage.sql} s ON s._rid = l.source WHERE l.target = ${id}`;
    return Array.from(database.rows<[number, number, string]>(sources), ([number, line, field]) => [
      number,
      line,
      { field, code: "reference", message: `${field} points at a row that was skipped` },
    ]);
  }
}
