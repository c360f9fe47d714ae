import { faults } from "@quarters/protocol";
import { Context } from "../request/context.ts";
import { raw, sql } from "../sql/fragment.ts";
import { syncUserRecords } from "../users/profiles.ts";
import { alterTable, countRows } from "./alter.ts";
import { createTable, renameAll } from "./ddl.ts";
import { buildDerived, dropDerived, purgesDeleted } from "./derived.ts";
import { permissionRuleErrors } from "./lint.ts";
import type { Plan } from "./plan.ts";
import type { MigrationReport } from "./report.ts";
import { verifyTable } from "./verify.ts";

/**
 * Applies a plan, and records its effects on stored records in `report`. It continues past invalid records, so that one
 * response lists them all. The caller holds a transaction, and rolls it back if the report has errors.
 */
export function migrate(context: Context, plan: Plan, report: MigrationReport): void {
  const { database, log, logic, caller } = context;
  for (const table of plan.dropped) {
    const entity = table.entity.name;
    // The users collection is only a copy of the stored profiles, so dropping it loses no data.
    const count = table.entity.managed ? 0 : countRows(database, table.sql);
    report.addDataLoss(count, { type: "dropEntity", entity, description: `Drop the entity ${entity}` });
    dropDerived(database, table);
    database.run(sql`DROP TABLE ${table.sql}`);
  }
  for (const { before, after } of plan.kept) {
    dropDerived(database, before, after);
    if (!purgesDeleted(before, after)) continue;
    const step = { type: "softDelete", entity: after.entity.name, description: "Turn softDelete off" };
    report.addDataLoss(countRows(database, before.sql, raw("t.deleted = 1")), step);
    database.run(sql`DELETE FROM ${before.sql} WHERE deleted = 1`);
  }
  renameAll(
    plan.kept.map(({ before, after }) => [before.entity.collection, after.entity.collection]),
    (from, to) => database.run(sql`ALTER TABLE ${from} RENAME TO ${to}`),
  );
  for (const table of plan.added) {
    createTable(database, table);
    buildDerived(database, report, table);
    if (table.entity.managed)
      syncUserRecords(new Context({ database, catalog: plan.after, log, logic }, caller), table);
  }
  for (const kept of plan.kept) alterTable(database, report, kept);

  const errors = permissionRuleErrors(database, plan.after);
  if (errors.length > 0) throw faults("invalid", errors);
  for (const kept of plan.kept) {
    buildDerived(database, report, kept.after, kept.before);
    verifyTable(database, report, plan, kept);
  }
}
