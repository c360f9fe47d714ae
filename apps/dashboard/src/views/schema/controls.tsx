import type { FieldTypeName } from "@quarters/schema/core";
import { type ReactNode, useState } from "react";
import { Dialog } from "../../ui/dialog.tsx";
import { Field } from "../../ui/field.tsx";
import { type LocatedFault, textOf } from "./draft/faults.ts";
import { readValue, writeValue } from "./draft/values.ts";

interface Labelled<Value> {
  label: string;
  hint?: ReactNode;
  error?: string;
  value: Value | undefined;
  /** An emptied control gives undefined. */
  onChange(value: Value | undefined): void;
}

export function TextField({ value, onChange, list, ...field }: Labelled<string> & { list?: string }): ReactNode {
  return (
    <Field {...field}>
      {(props) => (
        <input
          {...props}
          list={list}
          autoComplete="off"
          spellCheck={false}
          value={value ?? ""}
          onChange={(event) => onChange(event.target.value || undefined)}
        />
      )}
    </Field>
  );
}

/** An input for a value of a field type. It keeps its own text, so that "1." can become "1.5". */
export function ValueField<Value>({
  type,
  value,
  onChange,
  ...field
}: Labelled<Value> & { type: FieldTypeName }): ReactNode {
  const [typed, setTyped] = useState("");
  const isCurrent = writeValue(readValue(type, typed)) === writeValue(value);
  const change = (text = ""): void => {
    setTyped(text);
    onChange(readValue(type, text) as Value);
  };
  const text = isCurrent ? typed : writeValue(value);
  if (type !== "boolean") return <TextField {...field} value={text} onChange={change} />;
  return <SelectField {...field} none="None" options={["true", "false"]} value={text} onChange={change} />;
}

interface Choices<Value> {
  /** Values, or values with their labels. */
  options: readonly Value[] | Partial<Record<Value & string, string>>;
  /** The label of the empty option, if there is one. */
  none?: string;
}

/** A value that is not among the options is still shown, so that a control never hides what the schema says. */
export function Options({ options, none, value }: Choices<string> & { value?: string }): ReactNode {
  const labels = new Map<string, string | undefined>(
    Array.isArray(options) ? options.map((option) => [option, option]) : Object.entries(options),
  );
  if (value && !labels.has(value)) labels.set(value, value);
  return (none === undefined ? [...labels] : [["", none], ...labels]).map(([option, label]) => (
    <option key={option} value={option}>
      {label}
    </option>
  ));
}

export function SelectField<Value extends string>({
  value,
  onChange,
  options,
  none,
  ...field
}: Labelled<Value> & Choices<Value>): ReactNode {
  return (
    <Field {...field}>
      {(props) => (
        <select
          {...props}
          value={value ?? ""}
          onChange={(event) => onChange((event.target.value as Value) || undefined)}
        >
          <Options options={options} none={none} value={value} />
        </select>
      )}
    </Field>
  );
}

export function Faults({ faults }: { faults: LocatedFault[] }): ReactNode {
  return (
    faults.length > 0 && (
      <p className="error" role="alert">
        {textOf(faults)}
      </p>
    )
  );
}

interface IconButtonProps {
  label: string;
  disabled?: boolean;
  onClick(): void;
  children: ReactNode;
}

export function IconButton({ label, ...button }: IconButtonProps): ReactNode {
  return <button type="button" className="button quiet icon" aria-label={label} title={label} {...button} />;
}

interface DraftDialogProps {
  title: string;
  shape?: "wide" | "drawer";
  submit: string;
  disabled?: boolean;
  onSubmit(): void;
  onClose(): void;
  /** Stays visible below the scrolling part. */
  pinned?: ReactNode;
  children: ReactNode;
}

/** A form that changes the draft, and nothing on the server. */
export function DraftDialog({ submit, disabled, onSubmit, pinned, children, ...dialog }: DraftDialogProps): ReactNode {
  return (
    <Dialog {...dialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (disabled) return;
          onSubmit();
          dialog.onClose();
        }}
      >
        <div className="dialog-body stack">{children}</div>
        {pinned}
        <div className="dialog-foot">
          <button type="button" className="button" onClick={dialog.onClose}>
            Cancel
          </button>
          <button type="submit" className="button primary" disabled={disabled}>
            {submit}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
