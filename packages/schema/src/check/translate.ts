import type { Expr, ExprBinary, ExprCase, ExprRef } from "pgsql-ast-parser";
import { isHashed } from "../field-types/index.ts";
import type { CheckNode, Field } from "../model.ts";
import { suggest } from "../suggest.ts";
import { calculate } from "./arithmetic.ts";
import { asText, cast } from "./casts.ts";
import { asNumber, coerce, comparable, unify } from "./coerce.ts";
import type { Failures } from "./failures.ts";
import { call, extract, member, negate, volatileError } from "./functions.ts";
import { like } from "./like.ts";
import { itemsOf } from "./literals.ts";
import { digitsOf, type Parsed } from "./parse.ts";
import { castTarget } from "./pg-types.ts";
import { SqlError, unsupported } from "./sql-error.ts";
import { booleanTerm, columnTerm, literalText, numberTerm, op, type Term, value } from "./term.ts";

const MAX_DEPTH = 64;
const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="] as const;
type Comparison = (typeof COMPARISONS)[number];

/** Finds a column by the name that SQL gives. The parser has folded an unquoted name to lower case. */
export function findNamed<Named extends { name: string }>(name: string, all: Named[], what: string): Named {
  const found = all.find((each) => each.name === name || each.name.toLowerCase() === name);
  if (found) return found;
  const hint = suggest(
    name,
    all.map((each) => each.name),
  );
  throw new SqlError("unknown_name", `names no known ${what}: "${name.slice(0, 80)}".${hint}`);
}

/** The operands of a chain of ANDs or of ORs. */
export function operandsOf(node: Expr, operator: "AND" | "OR"): Expr[] {
  if (node.type !== "binary" || node.op !== operator) return [node];
  return [...operandsOf(node.left, operator), ...operandsOf(node.right, operator)];
}

function compare(operator: Comparison, left: Term, right: Term): CheckNode {
  return op(operator, ...comparable([left, right], operator).nodes);
}

function isIn(subject: Term, items: Term[]): CheckNode {
  return items.length === 0 ? value(0) : op("in", ...comparable([subject, ...items], "IN").nodes);
}

/** Translates the parser's tree for one check into `CheckNode`s, and type-checks it. */
export class Translator {
  /** The columns that the check reads. */
  readonly fields = new Set<Field>();
  readonly failures: Failures;
  readonly #parsed: Parsed;
  readonly #collection: string;
  readonly #columns: Field[];
  #depth = 0;

  constructor(parsed: Parsed, collection: string, columns: Field[], failures: Failures) {
    this.failures = failures;
    this.#parsed = parsed;
    this.#collection = collection;
    this.#columns = columns;
  }

  condition(node: Expr, usedBy: string): CheckNode {
    return coerce(this.term(node), "boolean", usedBy).node;
  }

  term(node: Expr): Term {
    if (++this.#depth > MAX_DEPTH) throw new SqlError("limit", "is too deep. Split it into several checks");
    const term = this.#translate(node);
    this.#depth--;
    return term;
  }

  #translate(node: Expr): Term {
    const number = numberTerm(digitsOf(node, this.#parsed) ?? "");
    if (number) return number;
    switch (node.type) {
      case "null":
        return { node: value(null), kind: "null" };
      case "boolean":
        return booleanTerm(value(Number(node.value)));
      case "string":
        return { node: value(node.value), kind: "quoted" };
      case "ref":
        return this.#column(node);
      case "binary":
        return this.#binary(node);
      case "unary":
        if (node.op === "NOT") return booleanTerm(op("not", this.condition(node.operand, "NOT")));
        return node.op === "-" ? negate(this.term(node.operand)) : asNumber(this.term(node.operand), node.op);
      case "ternary": {
        const subject = this.term(node.value);
        const within = op(
          "and",
          compare(">=", subject, this.term(node.lo)),
          compare("<=", subject, this.term(node.hi)),
        );
        return booleanTerm(node.op === "BETWEEN" ? within : op("not", within));
      }
      case "case":
        return this.#case(node);
      case "cast":
        return cast(this.term(node.operand), castTarget(node.to), this.failures);
      case "member":
        return member(this.term(node.operand), node.member, node.op === "->>");
      case "extract":
        return extract(node.field.name, this.term(node.from));
      case "call": {
        const { name, schema = "pg_catalog" } = node.function;
        const isPlain = !(node.distinct || node.orderBy || node.filter || node.over || node.withinGroup);
        if (!isPlain || schema !== "pg_catalog") throw unsupported(`this form of ${name}()`);
        const [needle] = node.args;
        if (name === "position" && node.args.length === 1 && needle?.type === "binary" && needle.op === "IN") {
          return call("strpos", () => [this.term(needle.right), this.term(needle.left)], this.failures);
        }
        const translate = (): Term => call(name, () => node.args.map((argument) => this.term(argument)), this.failures);
        return name === "coalesce" ? this.failures.unlessDecided(translate) : translate();
      }
      case "keyword":
        throw volatileError(node.keyword.toUpperCase());
      default:
        throw unsupported(`an expression of the kind "${node.type}" in this place`);
    }
  }

  #column({ name, table }: ExprRef): Term {
    if (table && table.name !== this.#collection) throw unsupported(`a column of another table, ${table.name}`);
    const field = findNamed(name, this.#columns, "field");
    if (isHashed(field)) throw unsupported(`the hashed field ${field.name}`, "Only its hash is stored");
    this.fields.add(field);
    return columnTerm(field);
  }

  #case({ value: given, whens, else: otherwise }: ExprCase): Term {
    if (whens.length === 0) throw new SqlError("syntax", "has a CASE without a WHEN");
    const subject = given && this.term(given);
    const tests = whens.map(({ when }) =>
      this.failures.collect(() => (subject ? compare("=", subject, this.term(when)) : this.condition(when, "WHEN"))),
    );
    const results = [...whens.map((when) => when.value), otherwise ?? { type: "null" as const }].map((result) =>
      this.failures.collect(() => this.term(result)),
    );
    this.failures.addBranches(tests, results);
    const { nodes, ...type } = unify(
      results.map(([term]) => term),
      "CASE",
    );
    const branches = nodes.flatMap((result, at) => [...tests.slice(at, at + 1).map(([test]) => test), result]);
    return { node: op("case", ...branches), ...type };
  }

  /** The items of the literal array that ANY or ALL is given. */
  #items(node: Expr | undefined): Term[] {
    if (node?.type === "array") return node.expressions.map((item) => this.term(item));
    if (node?.type === "string") return itemsOf(node.value).map((item) => ({ node: value(item), kind: "quoted" }));
    if (node?.type !== "cast") throw unsupported("ANY or ALL of something other than a literal array");
    const type = { ...castTarget(node.to), dimensions: 0 };
    return this.#items(node.operand).map((item) => cast(item, type, this.failures));
  }

  #comparison(operator: Comparison, { left, right, opSchema }: ExprBinary): CheckNode {
    const subject = this.term(left);
    if (opSchema) {
      const operands = right.type === "null" ? [subject.node, value(null)] : undefined;
      const isSame = op("is", ...(operands ?? comparable([subject, this.term(right)], "IS").nodes));
      return operator === "=" ? isSame : op("not", isSame);
    }
    if (right.type !== "call" || !["any", "some", "all"].includes(right.function.name)) {
      return compare(operator, subject, this.term(right));
    }
    const items = this.#items(right.args.length === 1 ? right.args[0] : undefined);
    const isAll = right.function.name === "all";
    if (operator === (isAll ? "!=" : "=")) return isAll ? op("not", isIn(subject, items)) : isIn(subject, items);
    return op(isAll ? "and" : "or", ...items.map((item) => compare(operator, subject, item)));
  }

  #binary(node: ExprBinary): Term {
    const { op: operator, right } = node;
    if (operator === "AND" || operator === "OR") {
      return this.failures.unlessDecided(() => {
        const operands = operandsOf(node, operator).map((operand) => this.condition(operand, operator));
        return booleanTerm(op(operator === "AND" ? "and" : "or", ...operands));
      });
    }
    const comparison = COMPARISONS.find((known) => known === operator);
    if (comparison) return booleanTerm(this.#comparison(comparison, node));
    const left = this.term(node.left);
    const signed = (test: CheckNode): Term => booleanTerm(operator.startsWith("NOT") ? op("not", test) : test);
    const text = (term: Term): CheckNode => coerce(term, "text", operator).node;
    switch (operator) {
      case "IN":
      case "NOT IN": {
        const items = (right.type === "list" ? right.expressions : [right]).map((item) => this.term(item));
        return signed(isIn(left, items));
      }
      case "LIKE":
      case "NOT LIKE":
      case "ILIKE":
      case "NOT ILIKE":
        return signed(like(text(left), literalText(this.term(right), "a pattern"), operator.endsWith("ILIKE")));
      case "+":
      case "-":
      case "*":
      case "/":
      case "%":
        return calculate(operator, left, this.term(right), this.failures);
      case "||":
        return { node: op("||", asText(left), asText(this.term(right))), kind: "text" };
      case "?":
        return booleanTerm(op("jsonHas", coerce(left, "json", operator).node, text(this.term(right))));
      default: {
        const advice = "It must test a text field, as a whole check or as one of its parts joined by AND";
        throw operator.includes("~")
          ? unsupported("a regular expression in this place", advice)
          : unsupported(`the operator ${operator}`);
      }
    }
  }
}
