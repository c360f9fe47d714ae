import { isObject } from "../values.ts";
import type { FieldType } from "./field-type.ts";

function isWithin(degrees: unknown, bound: number): boolean {
  return typeof degrees === "number" && Math.abs(degrees) <= bound;
}

/** True for an object whose `lat` and `lng` are valid coordinates. */
export function isPlace(value: unknown): value is { lat: number; lng: number; [key: string]: unknown } {
  return isObject(value) && isWithin(value.lat, 90) && isWithin(value.lng, 180);
}

export const geolocation: FieldType = {
  storage: "json",
  options: [],
  read: (value, _field, context) =>
    isPlace(value) && Object.keys(value).length === 2
      ? { lat: value.lat, lng: value.lng }
      : context.refuse("{lat, lng}, with lat from -90 to 90 and lng from -180 to 180"),
};
