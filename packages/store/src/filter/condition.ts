import { excerpt, LIMITS } from "@quarters/protocol";
import { isObject, own, suggest } from "@quarters/schema";
import { and, FALSE, NULL, raw, type Sql, sql, subquery, TRUE } from "../sql/fragment.ts";
import { compileBoolean, QUANTIFIERS, quantify } from "./boolean.ts";
import { COMPARISONS } from "./comparisons.ts";
import { isClaim, MissingClaim } from "./operand.ts";
import { badQuery, type Position, type Scope } from "./scope.ts";
import { elementSubject, isListLike, memberSubject, type Subject } from "./subject.ts";

const OPERATORS = [...Object.keys(COMPARISONS), "has", ...QUANTIFIERS];

/** Splits a dotted path. */
export function pathOf(key: string): string[] {
  const path = key.split(".", LIMITS.recordDepth + 1);
  if (path.length > LIMITS.recordDepth) throw badQuery(`A path may have at most ${LIMITS.recordDepth} steps`);
  return path;
}

/** Splits a condition into its operators and their values. A bare value means `eq`. */
export function operatorsOf(label: string, condition: unknown): [operator: string, given: unknown][] {
  if (!isObject(condition) || isClaim(condition)) return [["eq", condition]];
  const entries = Object.entries(condition);
  if (entries.length === 0) throw badQuery(`The condition on ${label} is empty`);
  for (const [operator] of entries) {
    if (OPERATORS.includes(operator)) continue;
    const hint = `${suggest(operator, OPERATORS)} To reach a member, write ${excerpt(`${label}.${operator}`)}`;
    throw badQuery(`${excerpt(operator)} is not an operator.${hint}`);
  }
  return entries;
}

/**
 * Compiles one comparison. If it needs a claim that the caller lacks, it must never help the filter match, so it
 * compiles to false, or to true under a negation.
 */
export function compileLeaf(scope: Scope, position: Position, compile: () => Sql): Sql {
  scope.countCondition();
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof MissingClaim)) throw error;
    return position.isNegated ? TRUE : FALSE;
  }
}

function hasElement(scope: Scope, list: Subject, condition: (element: Subject) => Sql): Sql {
  if (!list.json || !isListLike(list)) throw badQuery(`${list.label} is neither an array nor a relation`);
  const alias = scope.alias();
  const matches = condition(elementSubject(list, alias));
  if (list.value === NULL || matches === FALSE) return FALSE;
  const { document, path, type } = list.json;
  return and(
    sql`${type} = 'array'`,
    sql`EXISTS ${subquery(TRUE, sql`json_each(${document}, ${path}) ${raw(alias)}`, matches)}`,
  );
}

/**
 * Compiles a quantifier's filter on an array. Its keys are operators on the element, or members of an object element.
 */
function elementFilter(scope: Scope, element: Subject, filter: unknown, position: Position): Sql {
  if (!isObject(filter) || isClaim(filter)) return compileCondition(scope, element, [], filter, position);
  return compileBoolean(scope, filter, position, (key, condition, at) =>
    OPERATORS.includes(key) && !element.field?.fields?.some(({ name }) => name === key)
      ? compileOperator(scope, element, key, condition, at)
      : compileCondition(scope, element, pathOf(key), condition, at),
  );
}

export function compileOperator(
  scope: Scope,
  subject: Subject,
  operator: string,
  input: unknown,
  position: Position,
): Sql {
  const comparison = own(COMPARISONS, operator);
  if (comparison) return compileLeaf(scope, position, () => comparison(scope, subject, input));
  const exists = (condition: (element: Subject) => Sql): Sql => hasElement(scope, subject, condition);
  if (operator === "has")
    return compileLeaf(scope, position, () => exists((element) => COMPARISONS.eq(scope, element, input)));
  return quantify(operator, position, exists, (element, at) => elementFilter(scope, element, input, at));
}

/** Compiles a condition on a subject, or on what `path` reaches inside it. */
export function compileCondition(
  scope: Scope,
  root: Subject,
  path: string[],
  condition: unknown,
  position: Position,
): Sql {
  const subject = path.reduce(memberSubject, root);
  const operators = operatorsOf(subject.label, condition);
  return and(...operators.map(([operator, input]) => compileOperator(scope, subject, operator, input, position)));
}
