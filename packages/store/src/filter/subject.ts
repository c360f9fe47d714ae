import { excerpt } from "@quarters/protocol";
import { FIELD_TYPES, type Field, isCaseInsensitive, storageOf, suggest } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import { NULL, raw, type Sql, sql } from "../sql/fragment.ts";
import { badQuery } from "./scope.ts";

/** The left side of a condition: a column, a path inside JSON, or an array element. */
export interface Subject {
  /** Its path, for error messages. */
  label: string;
  /** Its declared type, which free-form JSON lacks. */
  field: Field | undefined;
  value: Sql;
  ignoresCase: boolean;
  /** Set when the value is JSON, whose type is only known at run time. */
  json?: { document: Sql; path: string; type: Sql; dynamicPath?: DynamicPath };
}

/**
 * A path to a `document` through numeric steps in free-form JSON. Each step may be an array index or an object key, so
 * it has both spellings.
 */
interface DynamicPath {
  root: Sql;
  steps: [position: string, key: string][];
}

const ID: Field = { name: "id", type: "reference" };
const COORDINATES: Field[] = [
  { name: "lat", type: "decimal" },
  { name: "lng", type: "decimal" },
];

function typedSubject(label: string, field: Field | undefined, value: Sql, json: Subject["json"]): Subject {
  if (!field || storageOf(field) === "json") return { label, field, value, ignoresCase: false, json };
  const typed = storageOf(field) === "bigint" && value !== NULL ? sql`CAST(${value} AS INTEGER)` : value;
  return { label, field, value: typed, ignoresCase: storageOf(field) === "text" && isCaseInsensitive(field) };
}

function jsonSubject(
  label: string,
  field: Field | undefined,
  document: Sql,
  path: string,
  dynamicPath?: DynamicPath,
): Subject {
  const value = document === NULL ? NULL : sql`(${document} ->> ${path})`;
  return typedSubject(label, field, value, { document, path, type: sql`json_type(${document}, ${path})`, dynamicPath });
}

/** Several steps run as a recursive CTE, because nesting them would double the SQL at each step. */
function resolveDynamicPath({ root, steps }: DynamicPath): Sql {
  if (root === NULL) return NULL;
  const [first] = steps;
  if (first && steps.length === 1) return sql`coalesce(${root} -> ${first[0]}, ${root} -> ${first[1]})`;
  const paths = JSON.stringify(steps.flat());
  return sql`(WITH RECURSIVE _walk(n, d) AS (SELECT 0, ${root} UNION ALL
    SELECT n + 2, coalesce(d -> (${paths} ->> n), d -> (${paths} ->> (n + 1))) FROM _walk WHERE n < ${2 * steps.length})
    SELECT d FROM _walk WHERE n = ${2 * steps.length})`;
}

export function columnSubject(column: Column, value: Sql): Subject {
  if (column.storage === "json") return jsonSubject(column.name, column.field, value, "$");
  return {
    label: column.name,
    field: column.position === 0 ? ID : column.field,
    value,
    ignoresCase: column.ignoresCase,
  };
}

function itemsOf(field: Field | undefined): Field | undefined {
  return field?.type === "references" ? ID : field?.items;
}

/** Whether the subject may hold an array. */
export function isListLike({ json, field }: Subject): boolean {
  return json !== undefined && field?.type !== "object" && field?.type !== "geolocation";
}

/** One step into an object or array. */
export function memberSubject(subject: Subject, key: string): Subject {
  const { json, field, label } = subject;
  if (!json) throw badQuery(`${label} holds no JSON and is no reference, so it has no member ${excerpt(key)}`);
  const path = `${label}.${key.slice(0, 80)}`;
  if (/^\d{1,9}$/.test(key) && isListLike(subject)) {
    const position = `${json.path}[${Number(key)}]`;
    if (field && FIELD_TYPES[field.type] !== FIELD_TYPES.json)
      return jsonSubject(path, itemsOf(field), json.document, position);
    const { root, steps } = json.dynamicPath ?? { root: json.document, steps: [] };
    const dynamicPath: DynamicPath = { root, steps: [...steps, [position, `${json.path}."${key}"`]] };
    return jsonSubject(path, undefined, resolveDynamicPath(dynamicPath), "$", dynamicPath);
  }
  if (field && FIELD_TYPES[field.type] === FIELD_TYPES.array) {
    throw badQuery(`${label} is an array. Test its elements with "has", "some", "every" or "none"`);
  }
  const members = field?.type === "geolocation" ? COORDINATES : field?.fields;
  const member = members?.find(({ name }) => name === key);
  if (members && !member) {
    const names = members.map(({ name }) => name);
    throw badQuery(`${label} has no field ${excerpt(key)}.${suggest(key, names)}`);
  }
  return jsonSubject(path, member, json.document, `${json.path}.${JSON.stringify(key)}`, json.dynamicPath);
}

/** An element of the array that `json_each` iterates over under `alias`. */
export function elementSubject(list: Subject, alias: string): Subject {
  const document = raw(`(CASE WHEN ${alias}.type IN ('object', 'array') THEN ${alias}.value END)`);
  const json = { document, path: "$", type: raw(`${alias}.type`) };
  return typedSubject(list.label, itemsOf(list.field), raw(`${alias}.value`), json);
}
