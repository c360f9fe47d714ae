import type { Field } from "../model.ts";

/** How values are held in SQLite. Comparing, sorting and rendering follow from this alone. */
export type Storage = "text" | "integer" | "bigint" | "real" | "boolean" | "json";

/** Where a value stands in a record, and how to report on it. */
export interface Place {
  /** Reports that the value is not of its type, as "<path> must be <expected>". */
  refuse(expected: string): undefined;
  /** Checks one member of a list or object against its own field. */
  member(key: string | number, field: Field, value: unknown): unknown;
  /** Checks an object's members against their fields. */
  members(fields: Field[], value: Record<string, unknown>): Record<string, unknown>;
}

/** All that Quarters knows of one field type. */
export interface FieldType {
  storage: Storage;
  /** The options that a field of this type takes, beside those that every field takes. */
  options: readonly (keyof Field)[];
  /** Gives the normal form of a value that is not null, or refuses it through `place`. */
  read(value: unknown, field: Field, place: Place): unknown;
  /** Brings a filter's text into the stored spelling, where a value has several. */
  spell?(text: string): string | undefined;
}

/** The options of every type that can be compared and indexed. */
export const SCALAR_OPTIONS = ["unique", "index", "enum", "pattern", "preset"] as const;
