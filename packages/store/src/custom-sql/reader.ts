import { failure, QuartersError, SQL_LIMITS, type SqlParam } from "@quarters/protocol";
import type { Table } from "../catalog/table.ts";
import type { StoreDeps } from "../request/context.ts";
import { raw, Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { requireReadOnlyProgram } from "./guard.ts";
import { RECURSION_LIMIT_MARKER } from "./recursion.ts";
import { isName, type Token } from "./tokens.ts";

export type Cell = SqlValue | ArrayBuffer;

export interface ResultSet {
  columns: string[];
  rows: Cell[][];
  isTruncated: boolean;
}

export interface ResultLimits {
  rows: number;
  bytes: number;
}

/** A collection as custom SQL sees it: without hashed fields or the store's internal columns. */
export function viewOf({ columns, sql }: Table): string {
  return `SELECT ${columns.flatMap((column) => (column.isHashed ? [] : column.sql.text))} FROM main.${sql.text}`;
}

function selectExact(name: string): string {
  const isLong = `typeof(${name}) = 'integer' AND ${name} NOT BETWEEN ${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`;
  return `CASE WHEN ${isLong} THEN CAST(${name} AS TEXT) ELSE ${name} END`;
}

function bytesOf(cell: Cell): number {
  if (cell instanceof ArrayBuffer) return 2 * cell.byteLength + 3;
  return Buffer.byteLength(JSON.stringify(cell)) + 1;
}

/** Removes the suffix that a subquery adds to tell duplicate column names apart, as in `name:1`. */
function originalColumnName(name: string, at: number, names: string[]): string {
  const base = name.replace(/:\d+$/, "");
  return names.slice(0, at).some((earlier) => earlier.toLowerCase() === base.toLowerCase()) ? base : name;
}

/** Converts an SQLite error into an API error that keeps SQLite's own message. */
function toQueryError(error: unknown): unknown {
  if (error instanceof QuartersError) {
    const isComplex = error.message.includes("SQLite takes at once");
    const limits = "100 kB of SQL, 100 columns, 100 levels deep, and 2 MB a value";
    return isComplex
      ? failure("too_large", `The statement or one of its values is more than SQLite takes: ${limits}`)
      : error;
  }
  const { message } = error as Error;
  if (message.includes(RECURSION_LIMIT_MARKER)) {
    return failure("too_large", `A recursive CTE may give at most ${SQL_LIMITS.recursiveRows} rows`);
  }
  // The offset is dropped, because it refers to the wrapper query and not to the admin's statement.
  const sqliteMessage = message.replace(/( at offset \d+)?: SQLITE_\w+.*$/s, "");
  return sqliteMessage === message ? error : failure("bad_request", sqliteMessage.slice(0, 1000));
}

/** The assumed size of a CTE, subquery or `json_each`, for which the plan gives no row count. */
const ASSUMED_ROWS = 30;
/** Matches a plan step that loops over a whole source, or over a range of it with no equality constraint. */
const FULL_SCAN = /^(?:SCAN (?!CONSTANT ROW)(\S+)|SEARCH (\S+) .*\([^=]*\)$)/;

type PlanStep = [id: number, parent: number, unused: number, detail: string];

/** Rejects a query whose nested scans would block the tenant for too long. A running query cannot be interrupted. */
function rejectExpensivePlan({ database, catalog }: StoreDeps, { text, values }: Sql): void {
  const steps = [...database.rows<PlanStep>(new Sql(`EXPLAIN QUERY PLAN ${text}`, values))];
  const children = Map.groupBy(steps, ([, parent]) => parent);
  const sizes = new Map<string, number>();
  const sizeOf = (source: string): number => {
    if (!source.startsWith("main.")) return ASSUMED_ROWS;
    const table = catalog.collection(source.slice("main.".length));
    if (!sizes.has(source)) sizes.set(source, database.value<number>(sql`SELECT count(*) FROM ${table.sql}`) || 1);
    return sizes.get(source) as number;
  };
  const walk = (parent: number, outer: string[]): void => {
    const own = children.get(parent) ?? [];
    const loops = [...outer, ...own.flatMap(([, , , detail]) => FULL_SCAN.exec(detail)?.slice(1).join("") ?? [])];
    if (loops.length > 1 && loops.reduce((rows, source) => rows * sizeOf(source), 1) > SQL_LIMITS.joinedRows) {
      const detail = `The query would try more than ${SQL_LIMITS.joinedRows} combinations of rows. Join on equal values, or index the field that a subquery looks up`;
      throw failure("too_large", detail);
    }
    for (const [id, , , detail] of own) walk(id, detail.startsWith("CORRELATED") ? loops : outer);
  };
  walk(0, []);
}

/** Runs the queries derived from one admin statement. All custom SQL is executed through this class. */
export class QueryRunner {
  /** The placeholder of one more parameter, which our own queries may use after the admin's parameters. */
  readonly extraPlaceholder: string;
  readonly #deps: StoreDeps;
  readonly #values: SqlValue[];
  readonly #views: string[];

  constructor(deps: StoreDeps, tokens: Token[], params: SqlParam[]) {
    const named = new Set(tokens.filter(isName).map(({ name }) => name));
    const { catalog } = deps;
    this.#deps = deps;
    this.extraPlaceholder = `?${params.length + 1}`;
    this.#values = params.map((value) =>
      typeof value === "bigint" ? String(value) : typeof value === "boolean" ? Number(value) : value,
    );
    this.#views = [
      // Using the last placeholder makes every derived query accept all the values, whichever it uses. The schema
      // version is included so that a cached EXPLAIN is not reused after a schema change.
      `_sql_given AS (SELECT ${catalog.version}, ${this.extraPlaceholder})`,
      ...catalog.schema.entities
        .filter(({ collection }) => named.has(collection.toLowerCase()))
        .map((entity) => `"${entity.collection}" AS NOT MATERIALIZED (${viewOf(catalog.tableOf(entity))})`),
    ];
  }

  /** Makes SQLite compile a statement without running it. */
  compile(statement: string): void {
    try {
      const { database, catalog } = this.#deps;
      const text = `EXPLAIN /* ${catalog.version} */ ${statement}`;
      database.run(new Sql(text, this.#values)).toArray();
    } catch (error) {
      throw toQueryError(error);
    }
  }

  /** Runs the query as a subquery, where only a SELECT is valid syntax. */
  select(query: string, limits: ResultLimits, extraValue: SqlValue = null): ResultSet {
    const { database } = this.#deps;
    const changes = (): unknown => database.value(raw("SELECT total_changes()"));
    try {
      return database.transaction(() => {
        const before = changes();
        const result = this.#select(query, limits, [...this.#values, extraValue]);
        if (changes() !== before) throw failure("forbidden", "The query changed data, and was undone");
        return result;
      });
    } catch (error) {
      throw toQueryError(error);
    }
  }

  #select(query: string, limits: ResultLimits, values: SqlValue[]): ResultSet {
    const { database } = this.#deps;
    const probe = new Sql(`WITH ${this.#views} SELECT * FROM (${query}) LIMIT 0`, values);
    requireReadOnlyProgram(this.#deps, probe);
    rejectExpensivePlan(this.#deps, probe);
    const empty = database.run(probe);
    const columns = empty.columnNames.map(originalColumnName);
    empty.toArray();

    const names = columns.map((_name, at) => `c${at}`);
    // OFFSET stops SQLite from flattening the subquery, which would evaluate each value several times.
    const text = `WITH ${this.#views}, _sql_result (${names}) AS (${query})
      SELECT ${names.map(selectExact)} FROM (SELECT * FROM _sql_result LIMIT ${limits.rows + 1} OFFSET 0)`;
    const statement = new Sql(text, values);
    requireReadOnlyProgram(this.#deps, statement);
    const result: ResultSet = { columns, rows: [], isTruncated: false };
    let bytes = 0;
    // Read to the end even after truncating: an open cursor prevents tables from being dropped.
    for (const row of database.run(statement).raw<Cell[]>()) {
      if (result.isTruncated) continue;
      for (const cell of row) bytes += bytesOf(cell);
      result.isTruncated = bytes > limits.bytes || result.rows.length === limits.rows;
      if (!result.isTruncated) result.rows.push(row);
    }
    return result;
  }
}
