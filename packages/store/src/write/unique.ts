import { faults } from "@quarters/protocol";
import type { Table } from "../catalog/table.ts";

const VIOLATION = /UNIQUE constraint failed: ([\w., ]+)/;

/** Turns SQLite's refusal of a repeated value into a conflict that names the fields. Other errors pass through. */
export function asConflict(error: unknown, table: Table): unknown {
  const columns = VIOLATION.exec(String(error))?.[1];
  if (!columns) return error;
  const names = columns.split(", ").map((column) => column.slice(column.indexOf(".") + 1));
  const message = `Another record of ${table.entity.collection} has this ${names.join(" and ")}`;
  return faults(
    "conflict",
    names.map((field) => ({ field, code: "unique", message })),
  );
}
