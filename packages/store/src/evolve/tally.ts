import type { Check } from "@quarters/schema";
import { TableRow } from "../catalog/row.ts";
import { scan } from "../catalog/scan.ts";
import type { Table } from "../catalog/table.ts";
import { breaksCheck } from "../check/checks.ts";
import { failsPattern } from "../check/patterns.ts";
import type { Database } from "../sql/database.ts";
import type { SqlValue } from "../sql/fragment.ts";
import { Tally } from "./report.ts";

/** The stored records that break a check, its regular expressions included. */
export function tallyBreaks(database: Database, table: Table, check: Check): Tally {
  const row = new TableRow(table);
  const { patterns } = check;
  if (!patterns) return Tally.of(database, table, breaksCheck(row, check));
  const tally = new Tally();
  const selected = [row.value(table.id), breaksCheck(row, check)];
  for (const { field } of patterns) selected.push(row.value(table.column(field)));
  for (const [, id, breaks, ...texts] of scan<[string, number, ...SqlValue[]]>(database, table.sql, selected)) {
    if (breaks || patterns.some((rule, at) => failsPattern(rule, texts[at] ?? null))) tally.add(id);
  }
  return tally;
}
