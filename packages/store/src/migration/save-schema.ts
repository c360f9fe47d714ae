import { failure, faults, formatBytes, LIMITS, parseExact, type SchemaResult } from "@quarters/protocol";
import { describeChanges, pairSchemas, readSchema, type Schema, stringifyExact } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import { checkFunctionNames } from "../hooks/function-names.ts";
import { Context } from "../request/context.ts";
import { sql } from "../sql/fragment.ts";
import { schemaWarnings } from "./lint.ts";
import { migrate } from "./migrate.ts";
import { planTables } from "./plan.ts";
import { MigrationReport } from "./report.ts";

/** The most steps stored in one version's history entry, which must fit in a row. */
const MAX_STORED_CHANGES = 2000;

export interface SaveOptions {
  /** Returns the same result, but changes nothing. */
  dryRun?: boolean;
  allowDataLoss?: boolean;
  /** The change is refused unless the stored schema has this version. */
  version?: number;
}

/** Stores the context's catalog as the newest version, effective from the sequence number `since`. */
export function recordVersion(
  { database, log, caller, catalog }: Context,
  report: MigrationReport,
  since: number,
): void {
  const { version, layout, schema } = catalog;
  database.run(
    sql`INSERT INTO _schemas VALUES (${version}, ${since}, ${stringifyExact(schema)}, ${JSON.stringify(layout)})`,
  );
  const changes = JSON.stringify(report.changes.slice(0, MAX_STORED_CHANGES));
  database.run(sql`INSERT INTO _schema_changes VALUES (${version}, ${Date.now()}, ${changes})`);
  log.appendMarker("schema", caller.actor);
}

/** Replaces the schema and migrates the stored records in one transaction. Also returns the resulting catalog. */
export function saveSchema(context: Context, document: unknown, options: SaveOptions): [SchemaResult, Catalog] {
  const { catalog, database } = context;
  if (options.version !== undefined && options.version !== catalog.version) {
    throw failure(
      "version_mismatch",
      `The schema is at version ${catalog.version}, not ${options.version}. Read it again`,
    );
  }
  const read = readSchema(document);
  if (read.faults) throw faults("invalid", read.faults);
  const model = stringifyExact(read.schema);
  if (Buffer.byteLength(model) > LIMITS.schemaBytes) {
    const size = `With its defaults written out, this takes ${Buffer.byteLength(model)} bytes`;
    throw failure("too_large", `A schema may take at most ${formatBytes(LIMITS.schemaBytes)}. ${size}`);
  }
  // Parse the stored form, so that the schema is exactly what a restart would load.
  const schema = parseExact(model) as Schema;
  const pairing = pairSchemas(catalog.schema, schema, (entity) => catalog.tableOf(entity).layout.migrated);
  const exports = schema.functions === undefined ? [] : context.logic.exportsOf(schema.functions);
  const names = checkFunctionNames(schema, exports);
  const errors = [...names.errors, ...pairing.faults];
  if (errors.length > 0) throw faults("invalid", errors);

  const report = new MigrationReport(describeChanges(catalog.schema, schema, pairing.entities));
  const warnings = [
    ...read.warnings,
    ...pairing.warnings,
    ...names.warnings,
    ...schemaWarnings(schema, context.logic.hasModel),
  ];
  if (report.changes.length === 0) return [{ version: catalog.version, changes: [], warnings }, catalog];
  const plan = planTables(catalog, schema, pairing.entities, exports);
  const since = context.log.seq + 1;
  database.keepIf(() => {
    migrate(context, plan, report);
    report.throwIfBlocked(options.allowDataLoss ?? false);
    if (options.dryRun) return false;
    recordVersion(new Context({ ...context, catalog: plan.after }, context.caller), report, since);
    return true;
  });
  return [{ version: plan.after.version, changes: report.changes, warnings }, options.dryRun ? catalog : plan.after];
}
