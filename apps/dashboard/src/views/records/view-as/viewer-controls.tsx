import type { CollectionSchema } from "@quarters/sdk";
import { Eye } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import type { Viewer } from "./viewer.ts";

const ViewAsDialog = lazy(() => import("./view-as-dialog.tsx"));

export function ViewAsButton({ onPick }: { onPick(viewer: Viewer): void }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <button type="button" className="button" onClick={() => setOpen(true)}>
        <Eye /> View as
      </button>
      <Suspense>{isOpen && <ViewAsDialog onPick={onPick} onClose={() => setOpen(false)} />}</Suspense>
    </>
  );
}

interface ViewerNoticeProps {
  viewer: Viewer;
  /** The open collection as the admin sees it, and as the viewer does. */
  whole: CollectionSchema | undefined;
  allowed: CollectionSchema | undefined;
  onStop(): void;
}

export function ViewerNotice({ viewer, whole, allowed, onStop }: ViewerNoticeProps): ReactNode {
  const hidden = allowed
    ? whole?.fields.filter(({ name }) => !allowed.fields.some((field) => field.name === name))
    : [];
  return (
    <div className="notice warning">
      <p>
        Viewing as <strong>{viewer.name}</strong>. What you save is really saved, with their rights.
        {Boolean(hidden?.length) && ` Hidden from them: ${hidden?.map(({ name }) => name).join(", ")}.`}
      </p>
      <button type="button" className="button small" onClick={onStop}>
        Back to admin
      </button>
    </div>
  );
}
