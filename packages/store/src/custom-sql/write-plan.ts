// A write statement is never executed as sent. It is rewritten as a SELECT of the affected rows and their new values,
// which are then stored like any other write. So no statement can bypass versions, indexes or the change log, or read a
// hash.

import { excerpt, failure } from "@quarters/protocol";
import { requireUnmanaged } from "../access/guards.ts";
import type { Catalog } from "../catalog/catalog.ts";
import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";
import { viewOf } from "./reader.ts";
import { closingParen, isName, isWord, splitAt, type Token, textOf } from "./tokens.ts";

export interface WritePlan {
  verb: "insert" | "update" | "delete";
  table: Table;
  /** The columns that are set. */
  columns: Column[];
  /** Selects the values of those columns for each row. Except in an insert, the row's id comes first. */
  query: string;
  /** What follows RETURNING. */
  returning: string | undefined;
}

const NO_UPSERT =
  "OR clauses, REPLACE and ON CONFLICT are not supported. Use UPDATE, and INSERT … SELECT … WHERE NOT EXISTS";

function tableOf(catalog: Catalog, token: Token | undefined): Table {
  if (!isName(token)) throw failure("bad_request", "The statement names no collection to write to");
  const entity = catalog.schema.entities.find(({ collection }) => collection.toLowerCase() === token.name);
  if (!entity) throw failure("bad_request", `no such table: ${excerpt(token.name)}`);
  requireUnmanaged(entity);
  return catalog.tableOf(entity);
}

function columnOf(table: Table, token: Token | undefined): Column {
  if (!isName(token)) throw failure("bad_request", "Set one column at a time: SET a = 1, b = 2");
  const column = table.columns.find(({ name }) => name.toLowerCase() === token.name);
  if (!column) throw failure("bad_request", `no such column: ${excerpt(token.name)}`);
  if (column !== table.id && !table.fields.includes(column)) {
    throw failure("forbidden", `Quarters keeps ${column.name} itself, and SQL cannot set it`);
  }
  if (column.field.type === "file") {
    throw failure("forbidden", `${column.name} holds a file, which is attached through /data and not by SQL`);
  }
  return column;
}

function splitList(tokens: Token[]): Token[][] {
  const items: Token[][] = [[]];
  for (const token of tokens) {
    if (token.depth === 0 && token.text === ",") items.push([]);
    else items.at(-1)?.push(token);
  }
  return items;
}

function planInsert(table: Table, rest: Token[]): [Column[], string] {
  if (rest.some((token, at) => token.depth === 0 && isWord(token, "on") && isWord(rest[at + 1], "conflict"))) {
    throw failure("bad_request", NO_UPSERT);
  }
  if (isWord(rest[0], "default")) return [[], "SELECT NULL"];
  if (rest[0]?.text !== "(") throw failure("bad_request", "Name the columns: INSERT INTO collection (a, b) …");
  const close = closingParen(rest, 0);
  const columns = rest.slice(1, close).flatMap((token) => (token.text === "," ? [] : columnOf(table, token)));
  return [columns, `SELECT * FROM (${textOf(rest.slice(close + 1))})`];
}

function planUpdate(table: Table, alias: string, rest: Token[]): [Column[], string] {
  if (!isWord(rest[0], "set")) throw failure("bad_request", "SET must follow the collection's name");
  const [setClause, tail] = splitAt(
    rest,
    (token, at) =>
      isWord(token, "where", "order", "limit") || (isWord(token, "from") && !isWord(rest[at - 1], "distinct")),
  );
  const assignments = splitList(setClause.slice(1));
  const values = assignments.map((tokens) => `(${textOf(tokens.slice(2))})`);
  const others = isWord(tail[0], "from") ? `, ${textOf(tail.slice(1))}` : textOf(tail);
  const query = `SELECT ${alias}.${table.id.sql.text}, ${values} FROM (${viewOf(table)}) AS ${alias} ${others}`;
  return [assignments.map(([name]) => columnOf(table, name)), query];
}

/** `statement` starts at its verb, and `prefix` is the WITH clause before that. */
export function planWrite(catalog: Catalog, prefix: Token[], statement: Token[]): WritePlan {
  if (isWord(statement[0], "replace") || isWord(statement[1], "or")) throw failure("bad_request", NO_UPSERT);
  const verb = statement[0]?.name as WritePlan["verb"];
  const [body, returned] = splitAt(statement, (token) => isWord(token, "returning"));
  const [target, ...after] = body.slice(verb === "update" ? 1 : 2);
  const table = tableOf(catalog, target);
  const [alias, rest] = isWord(after[0], "as") ? [after[1]?.text ?? "", after.slice(2)] : [table.sql.text, after];
  const [columns, query] =
    verb === "insert"
      ? planInsert(table, rest)
      : verb === "update"
        ? planUpdate(table, alias, rest)
        : [[], `SELECT ${table.id.sql.text} FROM (${viewOf(table)}) AS ${alias} ${textOf(rest)}`];
  const returning = returned.length > 0 ? textOf(returned.slice(1)) : undefined;
  return { verb, table, columns, query: `${textOf(prefix)} ${query}`, returning };
}
