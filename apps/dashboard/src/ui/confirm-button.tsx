import { type ReactNode, useState } from "react";
import { useAction } from "./action.ts";
import { FormDialog } from "./dialog.tsx";
import { RowButton } from "./row-button.tsx";

interface ConfirmButtonProps {
  /** The button's label, such as "Delete". */
  label: string;
  /** The target of the action. It completes the dialog's title, and the button's name for screen readers. */
  subject: string;
  run(): Promise<unknown>;
  invalidates: string[];
  done: string;
  /** What will happen, and what cannot be undone. */
  children: ReactNode;
}

/** A button that asks for confirmation before a destructive action. */
export function ConfirmButton({ label, subject, run, invalidates, done, children }: ConfirmButtonProps): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const action = useAction(run, { invalidates, done, onDone: () => setConfirming(false) });
  const close = (): void => {
    action.reset();
    setConfirming(false);
  };
  return (
    <>
      <RowButton label={label} subject={subject} onClick={() => setConfirming(true)} />
      {isConfirming && (
        <FormDialog title={`${label} ${subject}?`} submit={label} danger action={action} onClose={close}>
          <p>{children}</p>
        </FormDialog>
      )}
    </>
  );
}
