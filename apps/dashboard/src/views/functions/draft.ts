import type { Quarters } from "@quarters/sdk";
import { useState } from "react";
import { useApp } from "../../session/session.ts";

/** Unsaved code, and the saved code that it is based on. */
export interface Draft {
  text: string;
  base: string | undefined;
}

// Kept outside React, so that a draft survives a visit to the log or the schema.
const drafts = new WeakMap<Quarters, Draft>();

function askBeforeLeaving(event: Event): void {
  event.preventDefault();
}

export function useCodeDraft(): [Draft | undefined, (change: (draft: Draft | undefined) => Draft | undefined) => void] {
  const app = useApp();
  const [draft, setDraft] = useState(() => drafts.get(app));
  return [
    draft,
    (change) => {
      const next = change(drafts.get(app));
      if (next && next.text !== (next.base ?? "")) {
        drafts.set(app, next);
        addEventListener("beforeunload", askBeforeLeaving);
      } else {
        drafts.delete(app);
        removeEventListener("beforeunload", askBeforeLeaving);
      }
      setDraft(drafts.get(app));
    },
  ];
}
