import type { PgType } from "../check/pg-types.ts";
import type { Field } from "../model.ts";
import type { Input } from "../read/input.ts";

/** A field, but for its name. */
export type Shape = Omit<Field, "name">;

/** An attribute on its way to being a field. `type` is missing when it could not be read. */
export interface Attribute {
  name: string;
  input: Input;
  type?: PgType;
  field: Shape;
  isPrimaryKey: boolean;
  /** The relationship or FOREIGN KEY that made it a reference. */
  link?: Input;
}

/** A part of the canonical document, with the place that it was made from. */
export interface Made {
  value: unknown;
  input: Input;
}

/** An entity of an app definition on its way to the canonical format. */
export interface Draft {
  name: string;
  input: Input;
  idName: string;
  attributes: Attribute[];
  checks: Made[];
  indexes: Made[];
}
