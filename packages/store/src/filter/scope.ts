import { excerpt, failure, LIMITS, type QuartersError, type User } from "@quarters/protocol";
import { suggest } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import type { Column } from "../catalog/column.ts";
import { type Row, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Sql } from "../sql/fragment.ts";

/** Which rows and fields a query can see. */
export interface Visibility {
  /** The condition under which a related row is visible. */
  isVisible(row: TableRow): Sql;
  /** A column's value, which is null on the rows where it is hidden. Throws if it is hidden on every row. */
  value(row: Row, column: Column): Sql;
  /** The fields that an error message may suggest. */
  readableFields(table: Table): string[];
}

/** The visibility used inside permission rules, which are evaluated against all stored data. */
export const FULL_VISIBILITY: Visibility = {
  isVisible: (row) => row.isLive,
  value(row, column) {
    if (column.isHashed) throw badQuery(`${column.name} is stored hashed, and cannot be compared`);
    return row.value(column);
  },
  readableFields: (table) => table.columns.map(({ name }) => name),
};

export function badQuery(detail: string): QuartersError {
  return failure("bad_request", detail);
}

export function unknownField(visibility: Visibility, table: Table, name: string): QuartersError {
  return badQuery(
    `${table.entity.collection} has no field ${excerpt(name)}.${suggest(name, visibility.readableFields(table))}`,
  );
}

/** The column with a name that a query gave. Throws if there is none. */
export function resolveColumn(visibility: Visibility, table: Table, name: string): Column {
  const column = table.find(name);
  if (!column) throw unknownField(visibility, table, name);
  return column;
}

/** Reads `"a,b"` or `["a", "b"]`. */
export function parseNameList(names: string | string[] | undefined): string[] {
  const list = typeof names === "string" ? names.split(",") : (names ?? []);
  return list.map((name) => name.trim()).filter((name) => name !== "");
}

/** The compiler's position within a filter. */
export interface Position {
  depth: number;
  relations: number;
  /** Under an odd number of negations. */
  isNegated: boolean;
  /** The current rows are reached from a single row, or are tested one by one, so no index could drive the query. */
  isLookedUp: boolean;
}

/** The state of compiling one filter. */
export class Scope {
  readonly catalog: Catalog;
  readonly visibility: Visibility;
  readonly user: User | null;
  hasTextValues = false;
  conditions = 0;
  readonly #prefix: string;
  #aliases = 0;

  /** A permission rule may be compiled inside a filter, so each scope has its own `prefix` for table aliases. */
  constructor(catalog: Catalog, visibility: Visibility, user: User | null, prefix: string) {
    this.catalog = catalog;
    this.visibility = visibility;
    this.user = user;
    this.#prefix = prefix;
  }

  alias(): string {
    return `${this.#prefix}${++this.#aliases}`;
  }

  row(table: Table, isSingle: boolean): TableRow {
    return new TableRow(table, this.alias(), isSingle);
  }

  countCondition(): void {
    if (++this.conditions > LIMITS.whereConditions) {
      throw badQuery(`A filter may have at most ${LIMITS.whereConditions} conditions. For many values, use "in"`);
    }
  }
}
