import type { ComponentProps, ReactNode } from "react";

interface RowButtonProps extends Pick<ComponentProps<"button">, "onClick" | "disabled" | "aria-busy"> {
  /** The button's word, such as "Edit". */
  label: string;
  /** What it is done to. Each row has the same word, so this completes its name for screen readers. */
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
