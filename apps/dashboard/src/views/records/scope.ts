import type { CollectionSchema, Quarters } from "@quarters/sdk";
import { createContext, use } from "react";

/** The caller that records are loaded as: the admin, or the one chosen with "View as". */
export interface Scope {
  app: Quarters;
  /** The prefix of each query key, so that one caller is never shown what another has read. */
  key: [root: "records", caller: string];
  /** The collections and fields that this caller may use. */
  collections: CollectionSchema[];
  isAdmin: boolean;
}

export const ScopeContext = createContext<Scope | undefined>(undefined);

export function useScope(): Scope {
  return use(ScopeContext) as Scope;
}

/** The collection that a reference points at, unless the caller has no access to it. */
export function useTarget(entity: string | undefined): CollectionSchema | undefined {
  return useScope().collections.find(({ name }) => name === entity);
}
