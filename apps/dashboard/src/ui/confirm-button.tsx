import { type ReactNode, useState } from "react";
import { useAction } from "./action.ts";
import { FormDialog } from "./dialog.tsx";
import { RowButton } from "./row-button.tsx";

interface ConfirmButtonProps {
  /** The button's word, such as "Delete". */
  label: string;
  /** What it is done to. It completes the dialog's title, and the button's name for screen readers. */
  subject: string;
  run(): Promise<unknown>;
  refreshes: string[];
  done: string;
  /** What will happen, and what cannot be undone. */
  children: ReactNode;
}

/** A button that asks before it destroys something. */
export function ConfirmButton({ label, subject, run, refreshes, done, children }: ConfirmButtonProps): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const action = useAction(run, { refreshes, done, onDone: () => setAsking(false) });
  const close = (): void => {
    action.reset();
    setAsking(false);
  };
  return (
    <>
      <RowButton label={label} subject={subject} onClick={() => setAsking(true)} />
      {isAsking && (
        <FormDialog title={`${label} ${subject}?`} submit={label} danger action={action} onClose={close}>
          <p>{children}</p>
        </FormDialog>
      )}
    </>
  );
}
