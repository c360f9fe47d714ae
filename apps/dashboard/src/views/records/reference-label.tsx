import type { CollectionSchema } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { labelOf } from "./model.ts";
import { useScope, useTarget } from "./scope.ts";

/** A referenced record by name, or by id where it cannot be read. The SDK sends a screenful of these as one request. */
export function ReferenceLabel({ entity, id }: { entity: string | undefined; id: string }): ReactNode {
  const { app, key } = useScope();
  const target = useTarget(entity);
  const { data, isLoading } = useQuery({
    queryKey: [...key, "label", entity, id],
    queryFn: async () => {
      const schema = target as CollectionSchema;
      return labelOf(schema, await app.collection(schema.collection).get(id));
    },
    enabled: target !== undefined,
    staleTime: 10_000,
    gcTime: 30_000,
  });
  return <span title={id}>{data ?? (isLoading ? "…" : id)}</span>;
}
