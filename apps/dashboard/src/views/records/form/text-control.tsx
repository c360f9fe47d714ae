import type { ChangeEvent, KeyboardEvent, ReactNode } from "react";
import type { ControlProps } from "../../../ui/field.tsx";
import { type Field, isFreeText, isInstant, isNumber, isScalar } from "../model.ts";

export type Control = Partial<ControlProps> & { "aria-label"?: string };

interface TextControlProps {
  field: Field;
  text: string;
  placeholder?: string;
  control: Control;
  onChange(text: string): void;
}

/** Enter submits from one line of text, as it would from an input. With Shift it starts another line. */
function submitOnEnter(event: KeyboardEvent<HTMLTextAreaElement>): void {
  const { key, shiftKey, nativeEvent, currentTarget } = event;
  if (key !== "Enter" || shiftKey || nativeEvent.isComposing || currentTarget.value.includes("\n")) return;
  event.preventDefault();
  currentTarget.form?.requestSubmit();
}

/** The control for any value that can be written as text. It never goes through a `Date` or a `number`. */
export function TextControl({ field, text, placeholder, control, onChange }: TextControlProps): ReactNode {
  const props = {
    ...control,
    value: text,
    onChange: (event: ChangeEvent<{ value: string }>) => onChange(event.target.value),
  };
  const options = field.type === "boolean" ? ["true", "false"] : field.enum?.map(String);
  if (options) {
    return (
      <select {...props}>
        <option value="">{text ? "null" : placeholder}</option>
        {[...new Set([...options, text])].filter(Boolean).map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    );
  }
  if (field.hashed) return <input {...props} type="password" autoComplete="new-password" placeholder={placeholder} />;
  if (isInstant(field)) return <input {...props} type="datetime-local" step="any" title="In UTC" />;
  if (field.type === "date" || field.type === "time") return <input {...props} type={field.type} step="any" />;
  if (!isScalar(field)) {
    return <textarea {...props} className="records-text mono" rows={3} spellCheck={false} placeholder={placeholder} />;
  }
  // An input would drop the line ends of stored text.
  if (isFreeText(field)) {
    return (
      <textarea {...props} className="records-text" rows={1} placeholder={placeholder} onKeyDown={submitOnEnter} />
    );
  }
  return <input {...props} autoComplete="off" spellCheck={!isNumber(field)} placeholder={placeholder} />;
}
