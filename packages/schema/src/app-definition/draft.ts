import type { PgType } from "../check/pg-types.ts";
import type { Field } from "../model.ts";
import type { Input } from "../read/input.ts";

/** A field without its name. */
export type FieldShape = Omit<Field, "name">;

/** An attribute being converted to a field. `type` is missing when it could not be read. */
export interface Attribute {
  name: string;
  input: Input;
  type?: PgType;
  field: FieldShape;
  isPrimaryKey: boolean;
  /** The relationship or FOREIGN KEY that made it a reference. */
  link?: Input;
}

/** A generated part of the canonical document, with the input that it came from. */
export interface GeneratedItem {
  value: unknown;
  input: Input;
}

/** An entity of an app definition being converted to the canonical format. */
export interface Draft {
  name: string;
  input: Input;
  idName: string;
  attributes: Attribute[];
  checks: GeneratedItem[];
  indexes: GeneratedItem[];
}
