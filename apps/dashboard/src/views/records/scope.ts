import type { CollectionSchema, Quarters } from "@quarters/sdk";
import { createContext, use } from "react";

/** Whose eyes the records are seen through: the admin's, or those of a "View as". */
export interface Scope {
  app: Quarters;
  /** Starts the key of each query, so that one caller is never shown what another has read. */
  key: [root: "records", caller: string];
  /** The collections and fields that this caller may use. */
  collections: CollectionSchema[];
  isAdmin: boolean;
}

export const ScopeContext = createContext<Scope | undefined>(undefined);

export function useScope(): Scope {
  return use(ScopeContext) as Scope;
}

/** The collection that a reference points at, unless it is closed to the caller. */
export function useTarget(entity: string | undefined): CollectionSchema | undefined {
  return useScope().collections.find(({ name }) => name === entity);
}
