// SQLite's authorizer is not available in a Durable Object. Instead a statement is checked twice: by its tokens, and by
// the bytecode that SQLite compiles from it. Neither check relies on the other.
import { excerpt, failure } from "@quarters/protocol";
import type { StoreDeps } from "../request/context.ts";
import { raw, Sql } from "../sql/fragment.ts";
import { isName, isWord, type Token } from "./tokens.ts";

const RESERVED_NAME = /^(sqlite_|pragma_|_cf_|_sql_)/;

type Instruction = [address: number, opcode: string, p1: number, p2: number, p3: number, p4: string | null];

function isCompared(before: Token | undefined): boolean {
  return /^[=<>|]$/.test(before?.text ?? "") || isWord(before, "like", "glob", "when", "then", "else");
}

/** Rejects the name of any table that is not a collection, however it is quoted. */
export function rejectInternalNames({ database }: StoreDeps, tokens: Token[]): void {
  const internal = raw("SELECT lower(name) FROM sqlite_master WHERE name GLOB '_*'");
  const internalNames = new Set([...database.rows<[string]>(internal)].flat());
  for (const [at, token] of tokens.entries()) {
    if (!isName(token) || (token.kind === "string" && isCompared(tokens[at - 1]))) continue;
    if (internalNames.has(token.name) || RESERVED_NAME.test(token.name)) {
      const hint = token.kind === "string" ? ". If it is a value, pass it in params" : "";
      throw failure("forbidden", `SQL reaches only collections, and ${excerpt(token.name)} is not one${hint}`);
    }
    // `main.item` would reach the stored table, bypassing the view that omits hashed fields.
    if ((token.name === "main" || token.name === "temp") && tokens[at + 1]?.text === ".") {
      throw failure("forbidden", `Name a collection without "${token.name}.", and use another alias`);
    }
  }
}

/**
 * Rejects a query whose bytecode writes, or opens anything but collections, their indexes, `json_each` and `json_tree`.
 */
export function requireReadOnlyProgram({ database, catalog }: StoreDeps, query: Sql): void {
  const programOf = ({ text, values }: Sql): Instruction[] => [
    ...database.rows<Instruction>(new Sql(`EXPLAIN ${text}`, values)),
  ];
  const collections = new Set(catalog.schema.entities.map(({ collection }) => collection));
  const trees = [...database.rows<[number, string]>(raw("SELECT rootpage, tbl_name FROM sqlite_master"))];
  const pages = new Set(trees.filter(([, table]) => collections.has(table)).map(([page]) => page));
  const isJsonTable = (table: string | null): boolean =>
    programOf(raw("SELECT 1 FROM json_each('1'), json_tree('1')")).some((step) => step[5] === table);
  for (const [, opcode, , page, , table] of programOf(query)) {
    const isAllowed =
      opcode === "OpenRead" || opcode === "ReopenIdx"
        ? pages.has(page)
        : opcode === "VOpen"
          ? isJsonTable(table)
          : opcode !== "OpenWrite" && opcode !== "VUpdate";
    if (!isAllowed) throw failure("forbidden", "SQL reaches only collections, json_each and json_tree");
  }
}
