import { createContext, use, useState } from "react";
import type { EntityDocument, SchemaDocument } from "./draft/document.ts";
import type { Draft } from "./draft/draft.ts";
import type { LocatedFault } from "./draft/faults.ts";

export interface Builder {
  draft: Draft;
  /** The draft with its migrations, as it would be saved. */
  output: SchemaDocument;
  faults: LocatedFault[];
  setDraft(draft: Draft): void;
}

/** The props of each entity tab. */
export interface EntityProps {
  entity: EntityDocument;
  /** With paths relative to the entity. */
  faults: LocatedFault[];
  change(changes: Partial<EntityDocument>): void;
}

export const BuilderContext = createContext<Builder | undefined>(undefined);

export function useBuilder(): Builder {
  return use(BuilderContext) as Builder;
}

/**
 * The builder as it was when a dialog opened. The dialog's edits are then based on the version that its user saw, even
 * if another admin has saved since.
 */
export function usePinnedBuilder(): Builder {
  return useState(useBuilder())[0];
}
