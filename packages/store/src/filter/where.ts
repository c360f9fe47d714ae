import { LIMITS } from "@quarters/protocol";
import { bind, type Column } from "../catalog/column.ts";
import { type Row, StoredRow, TableRow } from "../catalog/row.ts";
import { and, FALSE, NULL, not, type Sql, TRUE } from "../sql/fragment.ts";
import { compileBoolean, QUANTIFIERS, quantify } from "./boolean.ts";
import { compileCondition, compileLeaf, compileOperator, operatorsOf, pathOf } from "./condition.ts";
import { readOperand } from "./operand.ts";
import { containsReference, findRelation, hasRelated, type Relation } from "./relation.ts";
import { badQuery, type Position, resolveColumn, Scope, type Visibility } from "./scope.ts";
import { columnSubject, elementSubject } from "./subject.ts";

const ROOT_POSITION: Position = { depth: 0, relations: 0, isNegated: false, isLookedUp: false };

function enterRelation(position: Position, row: Row): Position {
  if (position.relations >= LIMITS.whereRelations) {
    throw badQuery(`A filter may pass through at most ${LIMITS.whereRelations} relations in a row`);
  }
  return { ...position, relations: position.relations + 1, isLookedUp: position.isLookedUp || row.isSingle };
}

function canDriveQuery({ isNegated, isLookedUp }: Position): boolean {
  return !isNegated && !isLookedUp;
}

/**
 * Compiles a path such as `author.name`. If no author is visible, the name is null. A path through a to-many relation
 * means `some`.
 */
function compileRelationPath(
  scope: Scope,
  row: Row,
  relation: Relation,
  path: string[],
  condition: unknown,
  position: Position,
): Sql {
  const inner = enterRelation(position, row);
  const matches = (related: Row, at = inner): Sql => compilePath(scope, related, path, condition, at);
  if (relation.isMany || !matchesNull(scope, relation, path, condition, inner)) {
    return hasRelated(scope, relation, row, canDriveQuery(position), matches);
  }
  return not(
    hasRelated(scope, relation, row, false, (related) => not(matches(related, { ...inner, isLookedUp: true }))),
  );
}

/** Whether a condition matches null. On a row of nulls, every condition folds to a constant. */
function matchesNull(scope: Scope, { target }: Relation, path: string[], condition: unknown, at: Position): boolean {
  const nullScope = new Scope(scope.catalog, nullVisibility(scope.visibility), scope.user, "n");
  nullScope.hasTextValues = scope.hasTextValues;
  return compilePath(nullScope, new StoredRow(target), path, condition, at) === TRUE;
}

/** Throws and suggests names as `visibility` does, but gives null for every value. */
function nullVisibility(visibility: Visibility): Visibility {
  return {
    isVisible: () => FALSE,
    value(row, column) {
      visibility.value(new TableRow(row.table), column);
      return NULL;
    },
    readableFields: (table) => visibility.readableFields(table),
  };
}

/** An operator on a reference column. It is an ordinary column, except that `has` on a list can use `_links`. */
function compileReferenceOperator(
  scope: Scope,
  row: Row,
  column: Column,
  operator: string,
  input: unknown,
  position: Position,
): Sql {
  const value = scope.visibility.value(row, column);
  const subject = columnSubject(column, value);
  const isPlain = row instanceof TableRow && !row.isSingle && value.text === row.value(column).text;
  if (operator !== "has" || column.field.type !== "references" || !isPlain) {
    return compileOperator(scope, subject, operator, input, position);
  }
  return compileLeaf(scope, position, () =>
    containsReference(row, column, bind("text", readOperand(scope, elementSubject(subject, "e"), input).stored)),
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
    const column = resolveColumn(scope.visibility, row.table, name);
    return compileCondition(
      scope,
      columnSubject(column, scope.visibility.value(row, column)),
      rest,
      condition,
      position,
    );
  }
  if (rest.length > 0) return compileRelationPath(scope, row, relation, rest, condition, position);
  const conditions = operatorsOf(name, condition).map(([operator, input]) => {
    if (QUANTIFIERS.includes(operator)) {
      const drivesQuery = operator === "some" && canDriveQuery(position);
      const exists = (matches: (related: TableRow) => Sql): Sql =>
        hasRelated(scope, relation, row, drivesQuery, matches);
      return quantify(operator, enterRelation(position, row), exists, (related, at) =>
        compileWhere(scope, related, input, at),
      );
    }
    if (relation.isReverse) throw badQuery(`${name} is a list of records. Test it with "some", "every" or "none"`);
    return compileReferenceOperator(scope, row, relation.column, operator, input, position);
  });
  return and(...conditions);
}

/** Compiles a filter on a row. Queries, permission rules and subscriptions all use this function. */
export function compileWhere(scope: Scope, row: Row, where: unknown, position: Position = ROOT_POSITION): Sql {
  return compileBoolean(scope, where, position, (key, condition, at) =>
    compilePath(scope, row, pathOf(key), condition, at),
  );
}
