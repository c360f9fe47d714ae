import type { Field } from "../model.ts";

/** How values are stored in SQLite. This alone determines comparison, sorting and serialization. */
export type Storage = "text" | "integer" | "bigint" | "real" | "boolean" | "json";

/** A value's position in a record, for reporting errors and checking nested values. */
export interface ValueContext {
  /** Reports that the value is not of its type, as "<path> must be <expected>". */
  refuse(expected: string): undefined;
  /** Checks one member of a list or object against its own field. */
  member(key: string | number, field: Field, value: unknown): unknown;
  /** Checks an object's members against their fields. */
  members(fields: Field[], value: Record<string, unknown>): Record<string, unknown>;
}

/** The definition of one field type. */
export interface FieldType {
  storage: Storage;
  /** The options that a field of this type takes, in addition to the common ones. */
  options: readonly (keyof Field)[];
  /** Returns the normal form of a non-null value, or rejects it through `context`. */
  read(value: unknown, field: Field, context: ValueContext): unknown;
  /** Normalizes a filter's text to the stored form, for types where a value can be written in several ways. */
  spell?(text: string): string | undefined;
}

/** The options of every type that can be compared and indexed. */
export const SCALAR_OPTIONS = ["unique", "index", "enum", "pattern", "preset"] as const;
