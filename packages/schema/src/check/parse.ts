import { type Expr, parse, type Statement } from "pgsql-ast-parser";
import type { Input } from "../read/input.ts";
import { SqlError } from "./sql-error.ts";
import { tokenize } from "./tokens.ts";

/**
 * The maximum tokens that one schema may send through the parser. A syntax error is slow, so it counts as many tokens.
 */
const MAX_TOKENS = 50_000;
const TOKENS_PER_ERROR = 1000;

/** Keyed by the list of errors, which all the inputs of one document share. */
const spentByDocument = new WeakMap<object, number>();

function spend({ faults }: Input, tokens: number): number {
  const spent = (spentByDocument.get(faults) ?? 0) + tokens;
  spentByDocument.set(faults, spent);
  return spent;
}

function run<Tree>(input: Input, words: string[], parser: (sql: string) => Tree): Tree {
  if (spend(input, words.length) > MAX_TOKENS) {
    throw new SqlError("limit", `was not read: the SQL of one schema may have at most ${MAX_TOKENS} tokens`);
  }
  try {
    return parser(words.join(" "));
  } catch (error) {
    spend(input, TOKENS_PER_ERROR);
    const near = (error as { token?: { text?: string } }).token?.text?.slice(0, 40);
    throw new SqlError("syntax", near ? `cannot be read as SQL near "${near}"` : "is not a complete SQL expression");
  }
}

/**
 * The parser lacks IS DISTINCT FROM, and binds IS tighter than `=`, unlike PostgreSQL. So each IS is rewritten as an
 * equality operator, tagged with a SQL schema name.
 */
const SAME = "operator(same.=)";
const DIFFERENT = "operator(same.!=)";
const REWRITES: [from: string[], to: string][] = [
  [["is", "not", "distinct", "from"], SAME],
  [["is", "distinct", "from"], DIFFERENT],
  [["is", "not", "unknown"], `${DIFFERENT} null`],
  [["is", "unknown"], `${SAME} null`],
  ...["null", "true", "false"].flatMap((word): [string[], string][] => [
    [["is", "not", word], `${DIFFERENT} ${word}`],
    [["is", word], `${SAME} ${word}`],
  ]),
  [["notnull"], `${DIFFERENT} null`],
  [["isnull"], `${SAME} null`],
  [["trim", "(", "both", "from"], "btrim ("],
  [["trim", "(", "leading", "from"], "ltrim ("],
  [["trim", "(", "trailing", "from"], "rtrim ("],
];

/** A parsed expression. Numbers that the parser would round are replaced by parameters, with their digits kept here. */
export interface Parsed {
  tree: Expr;
  numbers: Map<string, string>;
}

/** Parses one PostgreSQL expression, read from `input`. */
export function parseExpression(input: Input, sql: string): Parsed {
  const tokens = tokenize(sql).map(({ text }) => text);
  const numbers = new Map<string, string>();
  const words: string[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at] as string;
    const rewrite = REWRITES.find(([from]) => from.every((word, offset) => tokens[at + offset] === word));
    if (rewrite) {
      words.push(rewrite[1]);
      at += rewrite[0].length - 1;
    } else if (/^\.?\d/.test(token) && !/^\d{1,15}$/.test(token)) {
      words.push(`$${at}`);
      numbers.set(`$${at}`, token);
    } else words.push(token);
  }
  return { tree: run(input, words, (text) => parse(text, "expr")), numbers };
}

/** Parses whole statements, given as tokens. */
export function parseStatements(input: Input, words: string[]): Statement[] {
  return run(input, words, (text) => parse(text));
}

/** The digits of a number, or undefined for any other expression. */
export function digitsOf(node: Expr, { numbers }: Parsed): string | undefined {
  if (node.type === "integer") return String(node.value);
  return node.type === "parameter" ? numbers.get(node.name) : undefined;
}
