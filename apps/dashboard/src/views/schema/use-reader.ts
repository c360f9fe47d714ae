import { type UseQueryResult, useQuery } from "@tanstack/react-query";

export type Reader = typeof import("./reader.ts");

/** The server's own schema reader, loaded once there is something to check. */
export function useReader(enabled = true): UseQueryResult<Reader> {
  return useQuery({
    queryKey: ["schema-reader"],
    queryFn: () => import("./reader.ts"),
    enabled,
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
  });
}
