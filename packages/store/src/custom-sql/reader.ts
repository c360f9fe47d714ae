import { failure, QuartersError, SQL_LIMITS, type SqlParam } from "@quarters/protocol";
import type { Table } from "../catalog/table.ts";
import type { StoreDeps } from "../request/context.ts";
import { raw, Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { requireReadingProgram } from "./guard.ts";
import { RUNAWAY } from "./recursion.ts";
import { isName, type Token } from "./tokens.ts";

export type Cell = SqlValue | ArrayBuffer;

export interface Selection {
  columns: string[];
  rows: Cell[][];
  isCut: boolean;
}

export interface Bounds {
  rows: number;
  bytes: number;
}

/** A collection as SQL sees it: without hashed fields, or the columns that only the store uses. */
export function viewOf({ columns, sql }: Table): string {
  return `SELECT ${columns.flatMap((column) => (column.isHashed ? [] : column.sql.text))} FROM main.${sql.text}`;
}

function exactly(name: string): string {
  const isLong = `typeof(${name}) = 'integer' AND ${name} NOT BETWEEN ${Number.MIN_SAFE_INTEGER} AND ${Number.MAX_SAFE_INTEGER}`;
  return `CASE WHEN ${isLong} THEN CAST(${name} AS TEXT) ELSE ${name} END`;
}

function bytesOf(cell: Cell): number {
  if (cell instanceof ArrayBuffer) return 2 * cell.byteLength + 3;
  return Buffer.byteLength(JSON.stringify(cell)) + 1;
}

/** A subquery tells its columns of one name apart as `name:1`. */
function asWritten(name: string, at: number, names: string[]): string {
  const base = name.replace(/:\d+$/, "");
  return names.slice(0, at).some((earlier) => earlier.toLowerCase() === base.toLowerCase()) ? base : name;
}

/** Gives an admin SQLite's own words for what is wrong with a statement. */
function explained(error: unknown): unknown {
  if (error instanceof QuartersError) {
    const isComplex = error.message.includes("SQLite takes at once");
    const most = "100 kB of SQL, 100 columns, 100 levels deep, and 2 MB a value";
    return isComplex
      ? failure("too_large", `The statement or one of its values is more than SQLite takes: ${most}`)
      : error;
  }
  const { message } = error as Error;
  if (message.includes(RUNAWAY)) {
    return failure("too_large", `A recursive CTE may give at most ${SQL_LIMITS.recursiveRows} rows`);
  }
  // The offset is into the query that was built around the statement.
  const said = message.replace(/( at offset \d+)?: SQLITE_\w+.*$/s, "");
  return said === message ? error : failure("bad_request", said.slice(0, 1000));
}

/** Taken for the size of a CTE, subquery or `json_each`, which the plan does not tell. */
const UNKNOWN_ROWS = 30;
/** A loop over all of a source, or over a range of it that no equality narrows. */
const WIDE_LOOP = /^(?:SCAN (?!CONSTANT ROW)(\S+)|SEARCH (\S+) .*\([^=]*\)$)/;

type Step = [id: number, parent: number, unused: number, detail: string];

/** Refuses a query whose plan nests scans so that it would hold up the tenant, since a running one cannot be stopped. */
function requireBearablePlan({ database, catalog }: StoreDeps, { text, values }: Sql): void {
  const steps = [...database.rows<Step>(new Sql(`EXPLAIN QUERY PLAN ${text}`, values))];
  const children = Map.groupBy(steps, ([, parent]) => parent);
  const sizes = new Map<string, number>();
  const sizeOf = (source: string): number => {
    if (!source.startsWith("main.")) return UNKNOWN_ROWS;
    const table = catalog.collection(source.slice("main.".length));
    if (!sizes.has(source)) sizes.set(source, database.value<number>(sql`SELECT count(*) FROM ${table.sql}`) || 1);
    return sizes.get(source) as number;
  };
  const walk = (parent: number, outer: string[]): void => {
    const own = children.get(parent) ?? [];
    const loops = [...outer, ...own.flatMap(([, , , detail]) => WIDE_LOOP.exec(detail)?.slice(1).join("") ?? [])];
    if (loops.length > 1 && loops.reduce((rows, source) => rows * sizeOf(source), 1) > SQL_LIMITS.joinedRows) {
      const detail = `The query would try more than ${SQL_LIMITS.joinedRows} combinations of rows. Join on equal values, or index the field that a subquery looks up`;
      throw failure("too_large", detail);
    }
    for (const [id, , , detail] of own) walk(id, detail.startsWith("CORRELATED") ? loops : outer);
  };
  walk(0, []);
}

/** Runs the queries that are made of one statement's parts. It is the only way that an admin's SQL is run. */
export class Reader {
  /** The mark of one more value, which a query of ours may use beside the admin's. */
  readonly spareMark: string;
  readonly #parts: StoreDeps;
  readonly #values: SqlValue[];
  readonly #views: string[];

  constructor(parts: StoreDeps, tokens: Token[], params: SqlParam[]) {
    const named = new Set(tokens.filter(isName).map(({ name }) => name));
    const { catalog } = parts;
    this.#parts = parts;
    this.spareMark = `?${params.length + 1}`;
    this.#values = params.map((value) =>
      typeof value === "bigint" ? String(value) : typeof value === "boolean" ? Number(value) : value,
    );
    this.#views = [
      // Every part takes all the values, whichever it uses. A cached EXPLAIN would outlive the schema but for its version.
      `_sql_given AS (SELECT ${catalog.version}, ${this.spareMark})`,
      ...catalog.schema.entities
        .filter(({ collection }) => named.has(collection.toLowerCase()))
        .map((entity) => `"${entity.collection}" AS NOT MATERIALIZED (${viewOf(catalog.tableOf(entity))})`),
    ];
  }

  /** Has SQLite compile a statement, and not run it. */
  compile(statement: string): void {
    try {
      const { database, catalog } = this.#parts;
      const text = `EXPLAIN /* ${catalog.version} */ ${statement}`;
      database.run(new Sql(text, this.#values)).toArray();
    } catch (error) {
      throw explained(error);
    }
  }

  /** The query stands inside another, where nothing but a SELECT is SQL. */
  select(query: string, bounds: Bounds, spare: SqlValue = null): Selection {
    const { database } = this.#parts;
    const changes = (): unknown => database.value(raw("SELECT total_changes()"));
    try {
      return database.transaction(() => {
        const before = changes();
        const selection = this.#select(query, bounds, [...this.#values, spare]);
        if (changes() !== before) throw failure("forbidden", "The query changed data, and was undone");
        return selection;
      });
    } catch (error) {
      throw explained(error);
    }
  }

  #select(query: string, bounds: Bounds, values: SqlValue[]): Selection {
    const { database } = this.#parts;
    const probe = new Sql(`WITH ${this.#views} SELECT * FROM (${query}) LIMIT 0`, values);
    requireReadingProgram(this.#parts, probe);
    requireBearablePlan(this.#parts, probe);
    const empty = database.run(probe);
    const columns = empty.columnNames.map(asWritten);
    empty.toArray();

    const names = columns.map((_name, at) => `c${at}`);
    // OFFSET keeps SQLite from merging the two queries, which would work out each value several times.
    const text = `WITH ${this.#views}, _sql_result (${names}) AS (${query})
      SELECT ${names.map(exactly)} FROM (SELECT * FROM _sql_result LIMIT ${bounds.rows + 1} OFFSET 0)`;
    const whole = new Sql(text, values);
    requireReadingProgram(this.#parts, whole);
    const selection: Selection = { columns, rows: [], isCut: false };
    let bytes = 0;
    // Read to the end even when it is cut: a cursor that is left open keeps tables from being dropped.
    for (const row of database.run(whole).raw<Cell[]>()) {
      if (selection.isCut) continue;
      for (const cell of row) bytes += bytesOf(cell);
      selection.isCut = bytes > bounds.bytes || selection.rows.length === bounds.rows;
      if (!selection.isCut) selection.rows.push(row);
    }
    return selection;
  }
}
