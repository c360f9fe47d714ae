import { parseExact } from "@quarters/protocol";
import { type Field, isCaseInsensitive, isHashed, type Storage, storageOf, stringifyExact } from "@quarters/schema";
import { identifier, NULL, type Sql, type SqlValue, sql } from "../sql/fragment.ts";

const SQL_TYPES: Record<Storage, string> = {
  text: "TEXT",
  integer: "INTEGER",
  bigint: "INTEGER",
  real: "REAL",
  boolean: "INTEGER",
  json: "TEXT",
};

/** Converts a normalized value to the form in which it is bound and stored. */
export function encode(storage: Storage, value: unknown): SqlValue {
  if (value === null || value === undefined) return null;
  if (storage === "json") return stringifyExact(value);
  return storage === "boolean" ? Number(value) : (value as SqlValue);
}

/** Converts a stored value to its API form. */
export function decode(storage: Storage, stored: SqlValue): unknown {
  if (stored === null) return null;
  if (storage === "json") return parseExact(stored as string);
  return storage === "boolean" ? stored === 1 : stored;
}

/** A stored value as JSON text. For reads, `query/projection.ts` makes SQLite produce the same text. */
export function toJsonText(storage: Storage, stored: SqlValue): string {
  if (stored === null) return "null";
  if (storage === "json") return stored as string;
  return storage === "boolean" ? String(stored === 1) : JSON.stringify(stored);
}

/** A stored value as an SQL expression. */
export function bind(storage: Storage, stored: SqlValue): Sql {
  if (stored === null) return NULL;
  return storage === "bigint" ? sql`CAST(${stored} AS INTEGER)` : sql`${stored}`;
}

/** Wraps an expression for a SELECT list, so that a 64-bit integer loses no digits on the way into JavaScript. */
export function selectExact(storage: Storage, value: Sql): Sql {
  return storage === "bigint" ? sql`CAST(${value} AS TEXT)` : value;
}

/** One column of a tenant's table: the id, a field or a built-in. */
export class Column {
  readonly field: Field;
  readonly name: string;
  readonly sql: Sql;
  readonly storage: Storage;
  /** Its index in `StoredRow.values`. */
  readonly position: number;
  /** Identifies the column in index names. It survives a rename, but not a change of type. */
  readonly key: string | number;
  readonly isHashed: boolean;
  readonly ignoresCase: boolean;

  constructor(field: Field, position: number, key: string | number) {
    this.field = field;
    this.name = field.name;
    this.sql = identifier(field.name);
    this.storage = storageOf(field);
    this.position = position;
    this.key = key;
    this.isHashed = position > 0 && isHashed(field);
    this.ignoresCase = position > 0 && this.storage === "text" && isCaseInsensitive(field);
  }

  get sqlType(): string {
    return SQL_TYPES[this.storage];
  }

  /** An expression for this column's value, with the collation that its comparisons and indexes use. */
  collate(value: Sql): Sql {
    return this.ignoresCase ? sql`${value} COLLATE NOCASE` : value;
  }
}
