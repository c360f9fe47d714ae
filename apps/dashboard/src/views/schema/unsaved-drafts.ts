// Unsaved drafts live outside React, so that they survive leaving the view or switching branch or tenant.
import { useSyncExternalStore } from "react";
import { useOpenBranch } from "../../session/session.ts";
import { type Draft, isChanged } from "./draft/draft.ts";

const drafts = new Map<string, Draft>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function warn(event: BeforeUnloadEvent): void {
  event.preventDefault();
}

/** The open branch's draft, while it differs from the version that it is based on. */
export function useUnsavedDraft(): [Draft | undefined, (draft: Draft | undefined) => void] {
  const { tenantId, branch } = useOpenBranch();
  const key = `${tenantId}/${branch}`;
  const keep = (draft: Draft | undefined): void => {
    if (draft && isChanged(draft)) drafts.set(key, draft);
    else drafts.delete(key);
    if (drafts.size > 0) addEventListener("beforeunload", warn);
    else removeEventListener("beforeunload", warn);
    for (const listener of listeners) listener();
  };
  return [useSyncExternalStore(subscribe, () => drafts.get(key)), keep];
}
