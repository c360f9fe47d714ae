import { SCHEMA_LIMITS } from "../limits.ts";
import type { Check, Field } from "../model.ts";
import type { Input } from "./input.ts";

/** Reads an entity's CHECK constraints. */
export function readChecks(input: Input, _collection: string, _columns: Field[]): Check[] {
  for (const item of input.list(SCHEMA_LIMITS.checks)) item.fault("unsupported", "is not supported by this release");
  return [];
}
