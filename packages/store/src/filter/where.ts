import { LIMITS } from "@quarters/protocol";
import { bind, type Column } from "../catalog/column.ts";
import { type Row, StoredRow, TableRow } from "../catalog/row.ts";
import { and, FALSE, NULL, not, type Sql, TRUE } from "../sql/fragment.ts";
import { compileLogic, QUANTIFIERS, quantify } from "./boolean.ts";
import { compileCondition, compileOperator, leaf, operatorsOf, pathOf } from "./condition.ts";
import { readOperand } from "./operand.ts";
import { findRelation, hasRelated, listsId, type Relation } from "./relation.ts";
import { badQuery, type Lens, namedColumn, type Position, Scope } from "./scope.ts";
import { columnSubject, elementSubject } from "./subject.ts";

const TOP: Position = { depth: 0, relations: 0, isNegated: false, isLookedUp: false };

function across(position: Position, row: Row): Position {
  if (position.relations >= LIMITS.whereRelations) {
    throw badQuery(`A filter may pass through at most ${LIMITS.whereRelations} relations in a row`);
  }
  return { ...position, relations: position.relations + 1, isLookedUp: position.isLookedUp || row.isSingle };
}

function canLead({ isNegated, isLookedUp }: Position): boolean {
  return !isNegated && !isLookedUp;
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
  const inner = across(position, row);
  const matches = (related: Row, at = inner): Sql => compilePath(scope, related, path, condition, at);
  if (relation.isMany || !holdsForNull(scope, relation, path, condition, inner)) {
    return hasRelated(scope, relation, row, canLead(position), matches);
  }
  return not(
    hasRelated(scope, relation, row, false, (related) => not(matches(related, { ...inner, isLookedUp: true }))),
  );
}

/** On a row of nulls, every condition folds to a constant. */
function holdsForNull(scope: Scope, { target }: Relation, path: string[], condition: unknown, at: Position): boolean {
  const apart = new Scope(scope.catalog, blankLens(scope.lens), scope.user, "n");
  apart.hasTextValues = scope.hasTextValues;
  return compilePath(apart, new StoredRow(target), path, condition, at) === TRUE;
}

/** Refuses and suggests as `lens` does, and shows only nulls. */
function blankLens(lens: Lens): Lens {
  return {
    visible: () => FALSE,
    value(row, column) {
      lens.value(new TableRow(row.table), column);
      return NULL;
    },
    names: (table) => lens.names(table),
  };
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
      const leads = operator === "some" && canLead(position);
      const exists = (matches: (related: TableRow) => Sql): Sql => hasRelated(scope, relation, row, leads, matches);
      return quantify(operator, across(position, row), exists, (related, at) =>
        compileWhere(scope, related, given, at),
      );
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
