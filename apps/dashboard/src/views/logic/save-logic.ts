import type { BusinessRule } from "@quarters/schema/core";
import { isSame } from "@quarters/schema/values";
import type { Quarters, SchemaResult } from "@quarters/sdk";
import { useQueryClient } from "@tanstack/react-query";
import { useApp } from "../../session/session.ts";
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
 * Saves `changes` on top of the latest schema version. `seen` is what the admin was editing. Throws if someone else has
 * since changed one of the same parts, and keeps their changes to other parts.
 */
async function saveLogic(app: Quarters, seen: Logic, changes: Logic): Promise<SchemaResult> {
  const { version, source } = await loadSchemaSource(app);
  for (const part of Object.keys(changes) as (keyof Logic)[]) {
    if (!isSame(source[part], seen[part]))
      throw new Error(`Someone else has changed the ${TITLES[part]} since you began, so nothing was saved.`);
  }
  return app.admin.schema.save({ ...source, ...changes }, { version });
}

/** Wraps `saveLogic` to reload the schema after a failure, so that the page shows the conflicting change. */
export function useSaveLogic(): (seen: Logic, changes: Logic) => Promise<SchemaResult> {
  const [app, queries] = [useApp(), useQueryClient()];
  return (seen, changes) =>
    saveLogic(app, seen, changes).catch(async (error: unknown) => {
      await queries.invalidateQueries({ queryKey: ["schema"] });
      throw error;
    });
}
