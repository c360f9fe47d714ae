import { excerpt, LIMITS } from "@quarters/protocol";
import { isObject, suggest } from "@quarters/schema";
import { and, not, or, type Sql } from "../sql/fragment.ts";
import { badQuery, type Position, type Scope } from "./scope.ts";

/** Compiles the condition on one key of a filter. */
export type KeyCompiler = (key: string, condition: unknown, position: Position) => Sql;

export const QUANTIFIERS = ["some", "every", "none"];

export function nest(position: Position, negates = false): Position {
  if (position.depth >= LIMITS.whereDepth)
    throw badQuery(`A filter may be nested at most ${LIMITS.whereDepth} levels deep`);
  return { ...position, depth: position.depth + 1, isNegated: position.isNegated !== negates };
}

/** Compiles `$and`, `$or` and `$not`, and hands every other key to `compileKey`. */
export function compileBoolean(scope: Scope, where: unknown, position: Position, compileKey: KeyCompiler): Sql {
  if (!isObject(where)) throw badQuery("A filter must be an object of fields and their conditions");
  const entries = Object.entries(where).filter(([, condition]) => condition !== undefined);
  if (entries.length === 0) scope.countCondition();
  const conditions = entries.map(([key, condition]) => {
    if (!key.startsWith("$")) return compileKey(key, condition, position);
    if (key === "$not") return not(compileBoolean(scope, condition, nest(position, true), compileKey));
    if (key !== "$and" && key !== "$or") {
      throw badQuery(`A filter has no key ${excerpt(key)}.${suggest(key, ["$and", "$or", "$not"])}`);
    }
    if (!Array.isArray(condition)) throw badQuery(`${key} takes a list of filters`);
    if (condition.length === 0) scope.countCondition();
    const parts = condition.map((part) => compileBoolean(scope, part, nest(position), compileKey));
    return key === "$and" ? and(...parts) : or(...parts);
  });
  return and(...conditions);
}

/** Compiles `some`, `every` or `none` in terms of an existence test. `every` is true for an empty set. */
export function quantify<Member>(
  quantifier: string,
  position: Position,
  exists: (condition: (member: Member) => Sql) => Sql,
  condition: (member: Member, position: Position) => Sql,
): Sql {
  const inner = nest(position, quantifier === "none");
  if (quantifier === "every") return not(exists((member) => not(condition(member, inner))));
  const some = exists((member) => condition(member, inner));
  return quantifier === "some" ? some : not(some);
}
