import type { Field } from "../model.ts";
import { isObject } from "../values.ts";
import type { FieldType } from "./field-type.ts";

/** Reduces a written value to an upload's id. The store adds the upload's name, type and size. */
export const file: FieldType = {
  storage: "json",
  options: ["accept", "maxSize"],
  read(value, _field, context) {
    const id = isObject(value) ? value.id : value;
    return typeof id === "string" && /^[\w-]{1,100}$/.test(id) ? id : context.refuse("the id of an upload");
  },
};

/**
 * Whether a `file` field takes a media type, which is in lower case and has no parameters.
 *
 * @example
 * acceptsType({ name: "photo", type: "file", accept: ["image/*"] }, "image/png"); // true
 */
export function acceptsType({ accept }: Field, type: string): boolean {
  return accept?.some((entry) => entry === type || entry === type.replace(/\/.*/, "/*")) ?? true;
}
