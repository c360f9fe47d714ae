import { type BusinessRule, isSame } from "@quarters/schema";
import type { Quarters, SchemaResult } from "@quarters/sdk";
import { loadSchemaSource } from "../../ui/schema-queries.ts";

/** A custom route as the schema's document has it. */
export interface RouteSource {
  function: string;
  permissions?: string[];
  input?: Record<string, { type: string; validation?: { required?: boolean } }>;
  collection?: string;
}

/** The parts of the schema's document that these views edit. */
export interface Logic {
  functions?: string;
  businessRules?: BusinessRule[];
  routes?: Record<string, RouteSource>;
}

const TITLES = { functions: "functions", businessRules: "business rules", routes: "routes" };

/**
 * Saves `changes` into the newest schema, over its version. `seen` is what the admin was editing: a part that someone
 * else has changed since is refused, and their changes to other parts are kept.
 */
export async function saveLogic(app: Quarters, seen: Logic, changes: Logic): Promise<SchemaResult> {
  const { version, source } = await loadSchemaSource(app);
  for (const part of Object.keys(changes) as (keyof Logic)[]) {
    if (!isSame(source[part], seen[part]))
      throw new Error(`Someone else has changed the ${TITLES[part]} since you began, so nothing was saved.`);
  }
  return app.admin.schema.save({ ...source, ...changes }, { version });
}
