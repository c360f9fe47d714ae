import type { FieldError } from "@quarters/protocol";
import type { Check } from "@quarters/schema";
import type { Row, StoredRow } from "../catalog/row.ts";
import type { Database } from "../sql/database.ts";
import type { Sql } from "../sql/fragment.ts";

/** True (1) on a row that breaks the check. */
export function breaksCheck(_row: Row, check: Check): Sql {
  throw new Error(`The schema reader admits no checks, and yet there is ${check.name}`);
}

/** A fault for each CHECK constraint that the row breaks. */
export function brokenChecks(database: Database, row: StoredRow): FieldError[] {
  return row.table.entity.checks
    .filter((check) => database.holds(breaksCheck(row, check)))
    .map(({ name }) => ({ field: "", code: "check", message: `The check ${name} is not met` }));
}
