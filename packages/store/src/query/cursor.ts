import { bigintDigits } from "@quarters/schema";
import { badQuery } from "../filter/scope.ts";
import type { SqlValue } from "../sql/fragment.ts";
import type { SortKey } from "./order.ts";

/** Longer text is truncated, so that a cursor always fits in a URL. */
const MAX_TEXT_LENGTH = 200;
const HIGHEST_CHARACTER = "\u{10FFFF}";

/** Where a page ended: the sort values of its last row and that row's `_rid`; for a ranked search, the offset. */
export interface Cursor {
  values: SqlValue[];
  position: number;
}

/** Identifies the collection and sort of a cursor, so that one from another query is rejected. */
export function cursorTag(tableKey: number, keys: SortKey[], isRanked: boolean): string {
  return [
    tableKey,
    isRanked ? "rank" : "",
    ...keys.map(({ column, isDescending }) => `${isDescending ? "-" : ""}${column.key}`),
  ].join();
}

export function encodeCursor(tag: string, { values, position }: Cursor): string {
  const short = values.map((value) => {
    if (typeof value !== "string" || value.length <= MAX_TEXT_LENGTH) return value;
    const start = value.slice(0, MAX_TEXT_LENGTH);
    return [start.isWellFormed() ? start : start.slice(0, -1)];
  });
  return Buffer.from(JSON.stringify([tag, position, ...short])).toString("base64url");
}

function matchesKeyType({ column }: SortKey, value: unknown): boolean {
  if (value === null) return true;
  if (column.storage === "bigint") return typeof value === "string" && bigintDigits(value) === value;
  if (column.storage !== "text") return typeof value === "number";
  return typeof (Array.isArray(value) ? value[0] : value) === "string";
}

function parse(text: string): unknown[] {
  try {
    const parsed = JSON.parse(Buffer.from(text, "base64url").toString());
    return Array.isArray(parsed) ? parsed : [];
  } catch {
    return [];
  }
}

/**
 * Decodes a cursor. Truncated text is read again from its row, through `current`. If that row was deleted or changed,
 * the page starts at the first text with the same prefix, which may repeat a record but never skips one.
 */
export function decodeCursor(
  tag: string,
  keys: SortKey[],
  text: string,
  current: (key: SortKey, rid: number) => SqlValue | undefined,
): Cursor {
  const [givenTag, position, ...given] = parse(text);
  const isComplete = given.length === keys.length && keys.every((key, at) => matchesKeyType(key, given[at]));
  if (givenTag !== tag || !isComplete || !Number.isSafeInteger(position) || (position as number) < 0) {
    throw badQuery("The cursor is malformed, or belongs to another collection or sort");
  }
  const values = keys.map((key, at) => {
    const value = given[at];
    if (!Array.isArray(value)) return value as SqlValue;
    const fullText = current(key, position as number);
    if (typeof fullText === "string" && fullText.startsWith(value[0])) return fullText;
    return key.isDescending ? value[0] + HIGHEST_CHARACTER : value[0];
  });
  return { values, position: position as number };
}
