import { createContext, use, useState } from "react";
import type { EntityDocument, SchemaDocument } from "./draft/document.ts";
import type { Draft } from "./draft/draft.ts";
import type { PlacedFault } from "./draft/faults.ts";

export interface Builder {
  draft: Draft;
  /** The draft with its migrations, as it would be saved. */
  output: SchemaDocument;
  faults: PlacedFault[];
  setDraft(draft: Draft): void;
}

/** What each tab of an entity gets. */
export interface EntityProps {
  entity: EntityDocument;
  /** With paths from inside the entity. */
  faults: PlacedFault[];
  change(changes: Partial<EntityDocument>): void;
}

export const BuilderContext = createContext<Builder | undefined>(undefined);

export function useBuilder(): Builder {
  return use(BuilderContext) as Builder;
}

/**
 * The builder as it was when a dialog opened. What the dialog writes then rests on the version that its user saw,
 * even if another admin's has arrived meanwhile.
 */
export function usePinnedBuilder(): Builder {
  return useState(useBuilder())[0];
}
