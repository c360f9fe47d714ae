import {
  excerpt,
  failure,
  formatBytes,
  SQL_LIMITS,
  type SqlParam,
  type SqlResult,
  type SqlStatement,
} from "@quarters/protocol";
import type { Caller } from "../access/caller.ts";
import { Context, type StoreDeps } from "../request/context.ts";
import type { Logic } from "../request/logic.ts";
import { deleteRows, insertRows, liveIds, updateRows } from "./apply.ts";
import { rejectInternalNames } from "./guard.ts";
import { type Cell, QueryRunner, viewOf } from "./reader.ts";
import { limitRecursion } from "./recursion.ts";
import { isWord, splitAt, type Token, textOf, tokenize } from "./tokens.ts";
import { planWrite, type WritePlan } from "./write-plan.ts";

const READS = ["select", "values"];
const WRITES = ["insert", "update", "delete", "replace"];
const FORBIDDEN_VERBS =
  "alter analyze attach begin commit create detach drop end explain pragma reindex release rollback savepoint vacuum";

/** Replaces the tenant's functions, which a delete would otherwise call while it applies `onDelete`. */
const NO_LOGIC: Logic = {
  hasModel: false,
  exportsOf: () => [],
  call: () => ({ value: "true", record: undefined }),
  defer() {},
  warn() {},
};

/** Numbers each `?`, so that a part of the statement can run alone. Integers are cast, or they would bind as reals. */
function withParams(tokens: Token[], params: SqlParam[]): Token[] {
  let count = 0;
  const numbered = tokens.map((token) => {
    if (token.kind !== "param") return token;
    const number = token.text === "?" ? count + 1 : Number(token.text.slice(1));
    count = Math.max(count, number);
    const value = params[number - 1];
    const isInteger = typeof value === "bigint" || typeof value === "boolean" || Number.isSafeInteger(value);
    return { ...token, text: isInteger ? `(+CAST(?${number} AS INTEGER))` : `?${number} ` };
  });
  if (count === params.length) return numbered;
  throw failure("bad_request", `The statement takes ${count} parameters, and params has ${params.length}`);
}

function toJsonCell(cell: Cell): string | number | null {
  if (cell instanceof ArrayBuffer) return Buffer.from(cell).toString("hex");
  return typeof cell === "number" && !Number.isFinite(cell) ? String(cell) : cell;
}

function read(runner: QueryRunner, query: string, extraValue?: string): SqlResult {
  const { columns, rows, isTruncated } = runner.select(
    query,
    { rows: SQL_LIMITS.rows, bytes: SQL_LIMITS.resultBytes },
    extraValue,
  );
  // SQLite names an unaliased column after its SQL text, so the casts that `withParams` added are removed.
  const names = columns.map((name) => name.replace(/\(\+CAST\((\?\d+) AS INTEGER\)\)/g, "$1"));
  return { columns: names, rows: rows.map((row) => row.map(toJsonCell)), ...(isTruncated && { truncated: true }) };
}

function write(context: Context, runner: QueryRunner, plan: WritePlan): SqlResult {
  const { verb, table, query, returning } = plan;
  const { writtenRows, writtenBytes } = SQL_LIMITS;
  const { rows, isTruncated } = runner.select(query, { rows: writtenRows, bytes: writtenBytes });
  if (isTruncated) {
    const limits = `${writtenRows} rows and ${formatBytes(writtenBytes)} of values`;
    throw failure("too_large", `One statement may write at most ${limits}. Narrow it, and run it several times`);
  }
  const deferred: (() => void)[] = [];
  context.deferred = deferred;
  const ids =
    verb === "delete"
      ? liveIds(context, table, rows)
      : (verb === "insert" ? insertRows : updateRows)(context, plan, rows);
  const changed = `${viewOf(table)} WHERE ${table.id.sql.text} IN (SELECT value FROM json_each(${runner.extraPlaceholder})) ORDER BY _rid`;
  const result =
    returning === undefined
      ? { columns: [], rows: [] }
      : read(runner, `SELECT ${returning} FROM (${changed}) AS ${table.sql.text}`, JSON.stringify(ids));
  if (verb === "delete") deleteRows(context, table, ids);
  for (const check of deferred) check();
  return { ...result, changed: ids.length };
}

/**
 * Runs an admin's SQL statement on the collections. A write is atomic.
 *
 * @example
 * const { rows } = runSql(store, admin, { sql: "SELECT name FROM item WHERE id = ?", params: ["i"] });
 */
export function runSql(
  { database, catalog, log }: StoreDeps,
  admin: Caller,
  { sql, params = [], write: mayWrite }: SqlStatement,
): SqlResult {
  const context = new Context({ database, catalog, log, logic: NO_LOGIC }, { ...admin, actor: `sql:${admin.actor}` });
  const original = tokenize(sql);
  const first = original[0] as Token;
  if (!isWord(first, "with", ...READS, ...WRITES)) {
    const code = isWord(first, ...FORBIDDEN_VERBS.split(" ")) ? "forbidden" : "bad_request";
    throw failure(code, `A statement is a SELECT, VALUES, INSERT, UPDATE or DELETE, and not ${excerpt(first.text)}`);
  }
  rejectInternalNames(context, original);
  const tokens = limitRecursion(withParams(original, params));
  const runner = new QueryRunner(context, tokens, params);
  const [prefix, statement] = splitAt(
    tokens,
    (token, at) => (at === 0 || tokens[at - 1]?.text === ")") && isWord(token, ...READS, ...WRITES),
  );
  if (!isWord(statement[0], ...WRITES)) return read(runner, textOf(tokens));
  if (!mayWrite) throw failure("forbidden", 'The statement changes data. Send it with "write": true');
  const plan = planWrite(context.catalog, prefix, statement);
  // Compile the original statement too, because the derived SELECT accepts more, such as an aggregate or GROUP BY.
  runner.compile(textOf(tokens));
  return context.database.transaction(() => write(context, runner, plan));
}
