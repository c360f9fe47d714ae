import { isObject, isPlace, type Storage, storageOf } from "@quarters/schema";
import { bind } from "../catalog/column.ts";
import { and, FALSE, NULL, not, or, raw, type Sql, sql, TRUE } from "../sql/fragment.ts";
import { foldCase } from "./case-fold.ts";
import { type Operand, readOperand, readOperands, readText } from "./operand.ts";
import { badQuery, type Scope } from "./scope.ts";
import { memberSubject, type Subject } from "./subject.ts";

type Comparison = (scope: Scope, subject: Subject, input: unknown) => Sql;

const EARTH_RADIUS_METERS = 6_371_008.8;
const NUMBERS = raw("('integer', 'real')");
const JSON_TYPES: Partial<Record<Storage, Sql>> = { text: raw("('text')"), boolean: raw("('true', 'false')") };
const CASTS: Partial<Record<Storage, Sql>> = { bigint: raw("CAST(j.value AS INTEGER)"), real: raw("j.value + 0.0") };

/** A condition that is false for null. Inside JSON it is also false for another type: `"5"` is not 5, nor `true` 1. */
function typedCondition(subject: Subject, storage: Storage, condition: (value: Sql) => Sql): Sql {
  if (subject.value === NULL) return FALSE;
  const isOfType = subject.json ? sql`${subject.json.type} IN ${JSON_TYPES[storage] ?? NUMBERS}` : TRUE;
  return and(isOfType, condition(subject.ignoresCase ? sql`${subject.value} COLLATE NOCASE` : subject.value));
}

function isNull({ value }: Subject): Sql {
  return value === NULL ? TRUE : sql`${value} IS NULL`;
}

function compare(operator: string): Comparison {
  const sign = raw(operator);
  return (scope, subject, input) => {
    const { storage, stored } = readOperand(scope, subject, input);
    if (stored === null) return operator === "=" ? isNull(subject) : FALSE;
    return typedCondition(subject, storage, (value) => sql`${value} ${sign} ${bind(storage, stored)}`);
  };
}

const isIn: Comparison = (scope, subject, input) => {
  const kinds = Map.groupBy(readOperands(scope, subject, input), (operand: Operand) =>
    operand.stored === null ? null : operand.storage,
  );
  const conditions = [...kinds].map(([storage, operands]) => {
    if (storage === null) return isNull(subject);
    const list = JSON.stringify(operands.map(({ stored }) => stored));
    const element = CASTS[storage] ?? raw("j.value");
    return typedCondition(subject, storage, (value) => sql`${value} IN (SELECT ${element} FROM json_each(${list}) j)`);
  });
  return or(...conditions);
};

/** Avoids LIKE, which treats `%` and `_` as wildcards and limits patterns to 50 bytes. */
function textComparison(condition: (value: Sql, text: string) => Sql): Comparison {
  return (scope, subject, input) => {
    if (!subject.json && subject.field && storageOf(subject.field) !== "text") {
      throw badQuery(`${subject.label} is not text, so a text test does not apply to it`);
    }
    if (subject.json && (subject.field?.type === "array" || subject.field?.type === "references")) {
      throw badQuery(`${subject.label} is an array. Test its elements with "has" or "some"`);
    }
    const { value, text } = foldCase(subject.value, readText(scope, subject, input));
    return typedCondition(subject, "text", (plain) =>
      text === "" ? sql`${plain} IS NOT NULL` : condition(value, text),
    );
  };
}

const near: Comparison = (scope, subject, input) => {
  const point =
    scope.hasTextValues && isObject(input)
      ? Object.fromEntries(Object.entries(input).map(([key, text]) => [key, text === "" ? null : Number(text)]))
      : input;
  if (!isPlace(point) || typeof point.meters !== "number" || !(point.meters >= 0) || Object.keys(point).length > 3) {
    throw badQuery(`"near" on ${subject.label} takes {lat, lng, meters}, with real degrees and no negative distance`);
  }
  if (!subject.json) throw badQuery(`"near" applies to a geolocation, and ${subject.label} is none`);
  const [lat, lng] = [memberSubject(subject, "lat"), memberSubject(subject, "lng")];
  // Compares the haversine of the angle between the two points with the haversine of the maximum distance.
  const threshold =
    point.meters >= Math.PI * EARTH_RADIUS_METERS ? 2 : Math.sin(point.meters / EARTH_RADIUS_METERS / 2) ** 2;
  const isNear = sql`pow(sin(radians(${lat.value} - ${point.lat}) / 2), 2)
    + cos(radians(${lat.value})) * cos(radians(${point.lat})) * pow(sin(radians(${lng.value} - ${point.lng}) / 2), 2) <= ${threshold}`;
  return typedCondition(lat, "real", () => typedCondition(lng, "real", () => isNear));
};

const equals = compare("=");

/** The operators that test one value. */
export const COMPARISONS = {
  eq: equals,
  ne: (scope, subject, input) => not(equals(scope, subject, input)),
  lt: compare("<"),
  lte: compare("<="),
  gt: compare(">"),
  gte: compare(">="),
  in: isIn,
  nin: (scope, subject, input) => not(isIn(scope, subject, input)),
  contains: textComparison((value, text) => sql`instr(${value}, ${text}) > 0`),
  startsWith: textComparison((value, text) => sql`instr(${value}, ${text}) = 1`),
  // Compares bytes, because SQLite's text functions stop counting characters at a NUL.
  endsWith: textComparison(
    (value, text) => sql`substr(CAST(${value} AS BLOB), ${-Buffer.byteLength(text)}) = CAST(${text} AS BLOB)`,
  ),
  near,
} satisfies Record<string, Comparison>;
