import type { SchemaResult } from "@quarters/sdk";
import { useQueryClient } from "@tanstack/react-query";
import { useApp } from "../../session/session.ts";
import { type Logic, saveLogic } from "./save-logic.ts";

/** `saveLogic`, which also reloads the schema after a refusal, so that the page shows what stood in the way. */
export function useSaveLogic(): (seen: Logic, changes: Logic) => Promise<SchemaResult> {
  const [app, queries] = [useApp(), useQueryClient()];
  return (seen, changes) =>
    saveLogic(app, seen, changes).catch(async (error: unknown) => {
      await queries.invalidateQueries({ queryKey: ["schema"] });
      throw error;
    });
}
