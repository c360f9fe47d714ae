import type { Name, TableConstraint, TableConstraintForeignKey } from "pgsql-ast-parser";
import { parseStatements } from "../check/parse.ts";
import { attempt, SqlError, unsupported } from "../check/sql-error.ts";
import { type Token, tokenize } from "../check/tokens.ts";
import { findNamed } from "../check/translate.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Input } from "../read/input.ts";
import { isSame } from "../values.ts";
import type { Attribute, Draft } from "./draft.ts";
import { link } from "./relationships.ts";

const ON_DELETE = { "no action": undefined, restrict: undefined, cascade: "cascade", "set null": "setNull" } as const;
/**
 * A placeholder for the columns that `REFERENCES table` omits, which the parser requires. No column starts with `_`.
 */
const IMPLICIT_ID = "_id";
const KINDS = "A constraint is CHECK, UNIQUE, PRIMARY KEY or FOREIGN KEY";
const MAX_CLAUSE_TOKENS = 40;

/** The source text between the parentheses of a CHECK. */
function checkExpression(sql: string, [open, ...rest]: Token[]): string {
  let depth = 1;
  const end = rest.findIndex(({ text }) => {
    depth += Number(text === "(") - Number(text === ")");
    return depth === 0;
  });
  const [close, after] = [rest[end], rest[end + 1]];
  if (open?.text !== "(" || !close) throw new SqlError("syntax", "must have its condition in balanced parentheses");
  if (after) throw unsupported(`"${sql.slice(after.at, after.at + 40)}" after its CHECK`);
  return sql.slice(open.at + 1, close.at).trim();
}

function parseClause(input: Input, words: string[]): TableConstraint {
  if (words.length > MAX_CLAUSE_TOKENS) throw new SqlError("limit", `may have at most ${MAX_CLAUSE_TOKENS} tokens`);
  const table = words.indexOf("references") + 1;
  const after = table + (words[table + 1] === "." ? 3 : 1);
  if (table > 0 && words[after] !== "(") words.splice(after, 0, `( ${IMPLICIT_ID} )`);
  const [statement, another] = parseStatements(input, ["alter table t add", ...words]);
  const [change, more] = statement?.type === "alter table" ? statement.changes : [];
  if (change?.type !== "add constraint" || another || more)
    throw new SqlError("syntax", "must hold just one constraint");
  return change.constraint;
}

function columnsOf(draft: Draft, columns: Name[]): string[] {
  return columns.map(({ name }) => findNamed(name, [{ name: draft.idName }, ...draft.attributes], "attribute").name);
}

function addForeignKey(input: Input, clause: TableConstraintForeignKey, draft: Draft, drafts: Draft[]): void {
  const { localColumns, foreignColumns, onDelete = "restrict" } = clause;
  if (localColumns.length > 1 || foreignColumns.length > 1) throw unsupported("a FOREIGN KEY of several columns");
  if (onDelete === "set default") throw unsupported("ON DELETE SET DEFAULT");
  const parent = findNamed(clause.foreignTable.name, drafts, "entity");
  const [key = ""] = columnsOf(draft, localColumns);
  const [parentKey = parent.idName] = foreignColumns[0]?.name === IMPLICIT_ID ? [] : columnsOf(parent, foreignColumns);
  link({ draft, key, input }, { draft: parent, key: parentKey, input }, ON_DELETE[onDelete]);
}

function addConstraint(
  input: Input,
  sql: string,
  description: string | undefined,
  draft: Draft,
  drafts: Draft[],
): void {
  if (/^\s*(constraint\s+\S+\s+)?exclude\b/i.test(sql)) throw unsupported('"EXCLUDE"', KINDS);
  const tokens = tokenize(sql);
  if (tokens.at(-1)?.text === ";") tokens.pop();
  const name = tokens[0]?.text === "constraint" ? tokens.splice(0, 2)[1]?.text.replaceAll('"', "") : undefined;
  const words = tokens.map(({ text }) => text);
  const [kind = ""] = words;
  if (kind === "check") {
    draft.checks.push({ value: { name, expression: checkExpression(sql, tokens.slice(1)), description }, input });
    return;
  }
  if (!["unique", "primary", "foreign"].includes(kind)) {
    throw unsupported(`"${kind.slice(0, 40).toUpperCase()}"`, KINDS);
  }
  const clause = parseClause(input, words);
  if (clause.type === "foreign key") addForeignKey(input, clause, draft, drafts);
  if (clause.type === "unique") {
    draft.indexes.push({ value: { fields: columnsOf(draft, clause.columns), name, unique: true }, input });
  }
  if (clause.type !== "primary key") return;
  const names = columnsOf(draft, clause.columns);
  const [marked, named] = [primaryKeyOf(draft), draft.attributes.filter((each) => names.includes(each.name))];
  if (marked.length > 0 && !isSame(namesOf(marked), namesOf(named))) {
    throw new SqlError("duplicate", `differs from the primary key (${namesOf(marked).join(", ")}). Keep one`);
  }
  for (const attribute of named) attribute.isPrimaryKey = true;
}

const namesOf = (attributes: Attribute[]): string[] => attributes.map(({ name }) => name);
const primaryKeyOf = (draft: Draft): Attribute[] => draft.attributes.filter(({ isPrimaryKey }) => isPrimaryKey);

/** Reads an entity's `constraints`. A primary key other than the id becomes required fields and a unique index. */
export function readConstraints(draft: Draft, drafts: Draft[]): void {
  for (const item of draft.input.get("constraints").list(SCHEMA_LIMITS.checks + SCHEMA_LIMITS.indexes)) {
    if (!item.object(["generatedSQL", "metadata"])) continue;
    const input = item.get("generatedSQL").required();
    const [sql, description] = [input.text(), item.get("metadata").text()];
    if (sql !== undefined) attempt(input, () => addConstraint(input, sql, description, draft, drafts));
  }
  const key = primaryKeyOf(draft);
  for (const { field } of key) field.required = true;
  const fields = namesOf(key);
  if (key[0] && !fields.includes(draft.idName)) {
    draft.indexes.push({ value: { fields, unique: true }, input: key[0].input.get("isPrimaryKey") });
  }
}
