import { excerpt, failure, LIMITS } from "@quarters/protocol";
import {
  bigintDigits,
  FIELD_TYPES,
  type Field,
  idText,
  isObject,
  type Storage,
  storageOf,
  suggest,
} from "@quarters/schema";
import type { SqlValue } from "../sql/fragment.ts";
import { badQuery, type Scope } from "./scope.ts";
import type { Subject } from "./subject.ts";

/** A value that a filter compares with, in its stored form. */
export interface Operand {
  storage: Storage;
  stored: SqlValue;
}

/** Thrown when a condition uses an `$auth` claim that the caller does not have. */
export class MissingClaim extends Error {}

const CLAIMS = ["uid", "email", "role", "teams", "tenant_id"] as const;
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const EXPECTED: Record<Storage, string> = {
  text: "text",
  integer: "a number",
  real: "a number",
  bigint: "a 64-bit integer",
  boolean: "true or false",
  json: "text, a number, true, false or null",
};

export function isClaim(value: unknown): value is { $auth: unknown } {
  return isObject(value) && "$auth" in value;
}

function claimOf(scope: Scope, claim: { $auth: unknown }, isList: boolean): string | string[] {
  const name = CLAIMS.find((known) => known === claim.$auth);
  if (!name || Object.keys(claim).length > 1) {
    const hint = typeof claim.$auth === "string" ? suggest(claim.$auth, CLAIMS) : "";
    throw badQuery(`$auth stands alone, and names one of ${CLAIMS.join(", ")}.${hint}`);
  }
  if ((name === "teams") !== isList) {
    throw badQuery(isList ? `$auth ${name} is not a list` : '$auth teams is a list, so use it with "in" or "nin"');
  }
  const value = scope.user?.[name] ?? null;
  if (value === null) throw new MissingClaim();
  return value;
}

/** Parses the text of a URL parameter according to the field's type. In a text field, `null` is the literal word. */
function fromText(field: Field | undefined, text: string): unknown {
  const storage = field && storageOf(field);
  if (field && FIELD_TYPES[field.type] === FIELD_TYPES.text) return text;
  if (text === "null") return null;
  if (storage === "text" || storage === "bigint") return text;
  if (text === "true" || text === "false") return text === "true";
  return text.length <= 400 && NUMBER.test(text) ? Number(text) : text;
}

function storageFor(value: unknown): Storage {
  // SQLite reads a JSON integer that exceeds 64 bits as a double.
  if (typeof value === "bigint") return bigintDigits(value) === undefined ? "real" : "bigint";
  if (typeof value === "number") return "real";
  return typeof value === "boolean" ? "boolean" : typeof value === "string" ? "text" : "json";
}

function toStored(storage: Storage, field: Field | undefined, value: unknown): SqlValue | undefined {
  switch (storage) {
    case "text": {
      if (field?.type === "reference" && typeof value !== "string") return idText(value);
      if (typeof value !== "string" || !value.isWellFormed()) return undefined;
      const spell = field && FIELD_TYPES[field.type].spell;
      return spell ? spell(value) : value;
    }
    case "integer":
    case "real":
      return (typeof value === "number" || typeof value === "bigint") && Number.isFinite(Number(value))
        ? Number(value)
        : undefined;
    case "bigint":
      return bigintDigits(value);
    case "boolean":
      return typeof value === "boolean" ? Number(value) : undefined;
    case "json":
      return undefined;
  }
}

function toOperand(subject: Subject, value: unknown): Operand | undefined {
  const field = subject.json ? undefined : subject.field;
  const storage = field ? storageOf(field) : storageFor(value);
  const stored = value === null ? null : toStored(storage, field, value);
  return stored === undefined ? undefined : { storage, stored };
}

/** Reads the value of a condition, and converts it to the type of its subject. */
export function readOperand(scope: Scope, subject: Subject, input: unknown): Operand {
  const field = subject.json ? undefined : subject.field;
  if (isClaim(input)) {
    const operand = toOperand(subject, claimOf(scope, input, false));
    if (!operand) throw new MissingClaim();
    return operand;
  }
  const operand = toOperand(subject, scope.hasTextValues && typeof input === "string" ? fromText(field, input) : input);
  if (operand) return operand;
  const expected =
    field && FIELD_TYPES[field.type].spell ? `a ${field.type}` : EXPECTED[field ? storageOf(field) : "json"];
  const hint = Array.isArray(input) ? '. For one of several values, use "in"; for an element of an array, "has"' : "";
  const actual = typeof input === "string" ? `, not ${excerpt(input)}` : "";
  throw badQuery(`${subject.label} must be compared with ${expected}${actual}${hint}`);
}

/** Reads the list of `in` or `nin`. */
export function readOperands(scope: Scope, subject: Subject, input: unknown): Operand[] {
  if (isClaim(input))
    return (claimOf(scope, input, true) as string[]).flatMap((value) => toOperand(subject, value) ?? []);
  const list = scope.hasTextValues && typeof input === "string" ? input.split(",") : input;
  if (!Array.isArray(list)) throw badQuery(`"in" and "nin" on ${subject.label} take a list`);
  if (list.length > LIMITS.inValues) {
    throw failure("too_large", `An "in" list may have at most ${LIMITS.inValues} values, and has ${list.length}`);
  }
  return list.map((value) => readOperand(scope, subject, value));
}

/** Reads the text of `contains`, `startsWith` or `endsWith`. */
export function readText(scope: Scope, subject: Subject, input: unknown): string {
  const text = isClaim(input) ? claimOf(scope, input, false) : input;
  if (typeof text !== "string" || !text.isWellFormed()) throw badQuery(`A text test on ${subject.label} takes text`);
  if (text.length > LIMITS.searchLength) throw badQuery(`A text test takes at most ${LIMITS.searchLength} characters`);
  return text;
}
