import type { CollectionSchema, Quarters } from "@quarters/sdk";
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useApp } from "../session/session.ts";

/** The schema as a document, with its version for optimistic concurrency. */
export interface SchemaSource {
  version: number;
  source: Record<string, unknown>;
}

// Anything that saves the schema invalidates "schema", which covers this query and `useSchemaSource`.

export function useCollections(): UseQueryResult<CollectionSchema[]> {
  const app = useApp();
  return useQuery({ queryKey: ["schema", "listing"], queryFn: async () => (await app.admin.schema.get()).data });
}

export async function loadSchemaSource(app: Quarters): Promise<SchemaSource> {
  const { version } = await app.admin.schema.get();
  // Requesting the version by number keeps the two consistent if another admin saves in between.
  const source = version === 0 ? { entities: { definitions: {} } } : await app.admin.schema.source({ version });
  return { version, source };
}

export function useSchemaSource(): UseQueryResult<SchemaSource> {
  const app = useApp();
  return useQuery({ queryKey: ["schema", "source"], queryFn: () => loadSchemaSource(app) });
}
