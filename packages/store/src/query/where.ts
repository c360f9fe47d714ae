import { LIMITS } from "@quarters/protocol";
import { bind, type Column } from "../catalog/column.ts";
import { type Row, StoredRow, TableRow } from "../catalog/row.ts";
import { and, not, or, type Sql, TRUE } from "../sql/fragment.ts";
import { compileCondition, compileOperator, leaf, operatorsOf, pathOf } from "./condition.ts";
import { compileLogic, QUANTIFIERS, quantify } from "./logic.ts";
import { readOperand } from "./operand.ts";
import { findRelation, hasRelated, listsId, type Relation } from "./relation.ts";
import { badQuery, namedColumn, OPEN_LENS, type Position, Scope } from "./scope.ts";
import { columnSubject, elementSubject } from "./subject.ts";

const TOP: Position = { depth: 0, relations: 0, isNegated: false };

function across(position: Position): Position {
  if (position.relations >= LIMITS.whereRelations) {
    throw badQuery(`A filter may pass through at most ${LIMITS.whereRelations} relations in a row`);
  }
  return { ...position, relations: position.relations + 1 };
}

/** `author.name`. Where there is no author to see, the name is null. Through a list, the path means `some`. */
function throughRelation(
  scope: Scope,
  row: Row,
  relation: Relation,
  path: string[],
  condition: unknown,
  position: Position,
): Sql {
  const inner = across(position);
  const matches = hasRelated(scope, relation, row, (related) => compilePath(scope, related, path, condition, inner));
  if (relation.isMany) return matches;
  const again = new Scope(scope.catalog, OPEN_LENS, scope.user, "n");
  again.hasTextValues = scope.hasTextValues;
  const holdsForNull = compilePath(again, new StoredRow(relation.target), path, condition, inner);
  return or(matches, and(holdsForNull, not(hasRelated(scope, relation, row, () => TRUE))));
}

/** An operator on a reference column, which for the most part is a column like any other. */
function onReference(
  scope: Scope,
  row: Row,
  column: Column,
  operator: string,
  given: unknown,
  position: Position,
): Sql {
  const value = scope.lens.value(row, column);
  const subject = columnSubject(column, value);
  const isPlain = row instanceof TableRow && !row.isSingle && value.text === row.value(column).text;
  if (operator !== "has" || column.field.type !== "references" || !isPlain) {
    return compileOperator(scope, subject, operator, given, position);
  }
  return leaf(scope, position, () =>
    listsId(row, column, bind("text", readOperand(scope, elementSubject(subject, "e"), given).stored)),
  );
}

function compilePath(
  scope: Scope,
  row: Row,
  [name = "", ...rest]: string[],
  condition: unknown,
  position: Position,
): Sql {
  const relation = findRelation(scope.catalog, row.table, name);
  if (!relation) {
    const column = namedColumn(scope.lens, row.table, name);
    return compileCondition(scope, columnSubject(column, scope.lens.value(row, column)), rest, condition, position);
  }
  if (rest.length > 0) return throughRelation(scope, row, relation, rest, condition, position);
  const conditions = operatorsOf(name, condition).map(([operator, given]) => {
    if (QUANTIFIERS.includes(operator)) {
      const exists = (matches: (related: TableRow) => Sql): Sql => hasRelated(scope, relation, row, matches);
      return quantify(operator, across(position), exists, (related, at) => compileWhere(scope, related, given, at));
    }
    if (relation.isBack) throw badQuery(`${name} is a list of records. Test it with "some", "every" or "none"`);
    return onReference(scope, row, relation.column, operator, given, position);
  });
  return and(...conditions);
}

/** Compiles a filter on a row. Queries, permission rules and subscriptions all come through here. */
export function compileWhere(scope: Scope, row: Row, where: unknown, position: Position = TOP): Sql {
  return compileLogic(scope, where, position, (key, condition, at) =>
    compilePath(scope, row, pathOf(key), condition, at),
  );
}
