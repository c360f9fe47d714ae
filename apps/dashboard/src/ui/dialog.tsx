import { X } from "lucide-react";
import { type ReactNode, useEffect, useId, useRef } from "react";
import type { Action } from "./action.ts";
import { ErrorNotice } from "./states.tsx";

interface DialogProps {
  title: string;
  /** A drawer comes from the side, and suits a long form. */
  shape?: "box" | "wide" | "drawer";
  onClose(): void;
  children: ReactNode;
}

/** A modal, open while it is rendered. The browser keeps focus inside it, and closes it on Escape. */
export function Dialog({ title, shape = "box", onClose, children }: DialogProps): ReactNode {
  const [ref, id] = [useRef<HTMLDialogElement>(null), useId()];
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    ref.current?.showModal();
    ref.current?.querySelector<HTMLElement>("input, select, textarea")?.focus();
    return () => opener?.focus();
  }, [ref]);
  return (
    <dialog
      ref={ref}
      className={`dialog ${shape}`}
      aria-labelledby={id}
      onClose={(event) => event.target === ref.current && onClose()}
    >
      <div className="dialog-head">
        <h2 id={id}>{title}</h2>
        <button type="button" className="button quiet icon" aria-label="Close" onClick={onClose}>
          <X />
        </button>
      </div>
      {children}
    </dialog>
  );
}

interface FormDialogProps extends DialogProps {
  /** What submitting does. The dialog shows its progress and its error. */
  action: Action<void>;
  submit: string;
  /** The action destroys something. */
  danger?: boolean;
  disabled?: boolean;
}

/** A dialog that is a form. It stays open until its caller closes it. */
export function FormDialog({ action, submit, danger, disabled, children, ...dialog }: FormDialogProps): ReactNode {
  return (
    <Dialog {...dialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (!action.isPending && !disabled) action.mutate();
        }}
      >
        <div className="dialog-body stack">
          {children}
          {action.error && <ErrorNotice error={action.error} />}
        </div>
        <div className="dialog-foot">
          <button type="button" className="button" onClick={dialog.onClose}>
            Cancel
          </button>
          <button
            type="submit"
            className={danger ? "button danger" : "button primary"}
            disabled={disabled}
            aria-busy={action.isPending}
          >
            {submit}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
