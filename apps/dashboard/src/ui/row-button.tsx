import type { ComponentProps, ReactNode } from "react";

interface RowButtonProps extends Pick<ComponentProps<"button">, "onClick" | "disabled" | "aria-busy"> {
  /** The button's label, such as "Edit". */
  label: string;
  /** The target of the action. Every row has the same label, so this completes the button's name for screen readers. */
  subject: string;
}

/** An action in a row of a table. */
export function RowButton({ label, subject, ...button }: RowButtonProps): ReactNode {
  return (
    <button type="button" className="button quiet small" aria-label={`${label} ${subject}`} {...button}>
      {label}
    </button>
  );
}
