import { ClipboardPaste } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useBuilder } from "../builder.ts";
import { DraftDialog } from "../controls.tsx";
import type { LocatedFault } from "../draft/faults.ts";
import { PasteDialog } from "./paste-dialog.tsx";
import { SaveDialog } from "./save-dialog.tsx";

interface ActionsProps {
  isChanged: boolean;
  /** The draft has errors that the server would also reject. */
  isBlocked: boolean;
  onRejected(faults: LocatedFault[]): void;
  /** The draft was saved or discarded. */
  onDone(): void;
}

export function Actions({ isChanged, isBlocked, onRejected, onDone }: ActionsProps): ReactNode {
  const { version } = useBuilder().draft;
  const [open, setOpen] = useState<"paste" | "discard" | "save">();
  const close = (): void => setOpen(undefined);
  const saved = (): void => {
    onDone();
    close();
  };
  return (
    <>
      {isChanged && <span className="badge warning">Unsaved changes</span>}
      {!isChanged && version > 0 && <span className="badge">Version {version}</span>}
      {isChanged && (
        <button type="button" className="button quiet" onClick={() => setOpen("discard")}>
          Discard
        </button>
      )}
      <button type="button" className="button" onClick={() => setOpen("paste")}>
        <ClipboardPaste /> Paste JSON
      </button>
      <button
        type="button"
        className="button primary"
        disabled={!isChanged || isBlocked}
        onClick={() => setOpen("save")}
      >
        Review and save
      </button>
      {open === "paste" && <PasteDialog onClose={close} />}
      {open === "save" && <SaveDialog onRejected={onRejected} onSaved={saved} onClose={close} />}
      {open === "discard" && (
        <DraftDialog title="Discard your changes?" submit="Discard changes" onSubmit={onDone} onClose={close}>
          <p>The builder goes back to the saved schema.</p>
        </DraftDialog>
      )}
    </>
  );
}
