import type { Expr } from "pgsql-ast-parser";
import type { Check, CheckNode, CheckOperator, CheckPattern, Field } from "../model.ts";
import { compact, isSame } from "../values.ts";
import { Failures } from "./failures.ts";
import type { Parsed } from "./parse.ts";
import { translateRegex } from "./regex.ts";
import { SqlError } from "./sql-error.ts";
import { columnTerm, literalText, op, value } from "./term.ts";
import { operandsOf, Translator } from "./translate.ts";

/** These keep the SQL of a check within SQLite's 100 KB a statement and 100 levels an expression. */
const MAX_NODES = 2000;
const MAX_LEVELS = 80;
const LEVELS: Partial<Record<CheckOperator, number>> = {
  ...{ abs: 8, greatest: 8, least: 8, roundTo: 12, parseNumber: 10, jsonText: 10, jsonHas: 20, foldedGlob: 24 },
  ...{ toMillis: 4, formatMillis: 2, jsonType: 2, hasNul: 3 },
};
/** SQLite's versions of these stop at a NUL character, which PostgreSQL's text cannot hold. */
const STOPS_AT_NUL: CheckOperator[] = ["length", "substr", "glob", "foldedGlob"];

/** Checks a tree's size and depth, and returns the operators that it uses. */
function measure(root: CheckNode): Set<CheckOperator> {
  const operators = new Set<CheckOperator>();
  let nodes = 0;
  const visit = (node: CheckNode, level: number): void => {
    if (++nodes > MAX_NODES || level > MAX_LEVELS) {
      throw new SqlError("limit", "is too large or too deep. Split it into several checks");
    }
    if (!("op" in node)) return;
    operators.add(node.op);
    const chain = node.op === "+" ? node.args.length - 1 : Math.ceil(Math.log2(node.args.length + 1));
    const levels = LEVELS[node.op] ?? (["+", "and", "or"].includes(node.op) ? chain : 1);
    // A multi-step operator becomes a subquery, whose contents SQLite counts again for each enclosing query.
    for (const argument of node.args)
      visit(argument, levels > 7 && node.op !== "+" ? level * 1.5 + levels : level + levels);
  };
  visit(root, 0);
  return operators;
}

/** Reads `field ~ 'regex'`, alone or after `field IS NULL OR`, which adds nothing since null passes. */
function asPattern(part: Expr, translator: Translator): CheckPattern | undefined {
  const operands = operandsOf(part, "OR");
  const match = operands.find((node) => node.type === "binary" && node.op.includes("~"));
  if (match?.type !== "binary") return undefined;
  const { node, kind } = translator.term(match.left);
  if (kind !== "text" || !("column" in node)) return undefined;
  const isNull = op("is", node, value(null));
  if (!operands.every((other) => other === match || isSame(translator.term(other).node, isNull))) return undefined;
  const source = translateRegex(literalText(translator.term(match.right), "a pattern"), match.op.endsWith("*"));
  return compact({ field: node.column, source, negated: match.op.startsWith("!") || undefined });
}

/** A runtime error yields null, which would pass. A non-null result means that the error was guarded against. */
function asCondition(part: Expr, translator: Translator): CheckNode {
  const [condition, failures] = translator.failures.collect(() => translator.condition(part, "CHECK"));
  return failures.length === 0 ? condition : op("coalesce", condition, op("not", op("or", ...failures)));
}

type Compiled = Pick<Check, "fields" | "condition" | "patterns">;

function compileWith(parsed: Parsed, translator: Translator): Compiled {
  const patterns: CheckPattern[] = [];
  const parts: CheckNode[] = [];
  for (const part of operandsOf(parsed.tree, "AND")) {
    const pattern = asPattern(part, translator);
    if (pattern) patterns.push(pattern);
    else parts.push(asCondition(part, translator));
  }
  let condition = op("and", ...parts);
  const fields = [...translator.fields];
  const operators = measure(condition);
  if (STOPS_AT_NUL.some((operator) => operators.has(operator))) {
    const texts = fields.map(columnTerm).filter(({ kind }) => kind === "text");
    condition = op("and", condition, ...texts.map(({ node }) => op("not", op("hasNul", node))));
  }
  return { fields: fields.map(({ name }) => name), condition, patterns: patterns.length > 0 ? patterns : undefined };
}

/** Translates a parsed CHECK for an entity with the given columns. */
export function compileCheck(parsed: Parsed, collection: string, columns: Field[]): Compiled {
  const compile = (respectGuards: boolean): Compiled =>
    compileWith(parsed, new Translator(parsed, collection, columns, new Failures({ respectGuards })));
  try {
    return compile(true);
  } catch (error) {
    // Guards duplicate parts of the tree. A check that fits only without them is accepted, and is slightly stricter.
    if (error instanceof SqlError && error.code === "limit") return compile(false);
    throw error;
  }
}
