import type { ReactNode } from "react";
import { Field } from "../../ui/field.tsx";
import { pluralize } from "../../ui/format.tsx";

export const [HOUR, DAY] = [3600, 86_400];

const UNITS = { day: DAY, hour: HOUR, minute: 60 };

/** Formats seconds in the largest unit that divides them evenly. */
export function formatDuration(seconds: number): string {
  const [unit, size] = Object.entries(UNITS).find(([, size]) => seconds % size === 0) ?? ["second", 1];
  return pluralize(seconds / size, unit);
}

interface DurationFieldProps {
  label: string;
  hint?: string;
  /** In seconds. */
  choices: number[];
  value: number | null;
  onChange(seconds: number | null): void;
}

export function DurationField({ label, hint, choices, value, onChange }: DurationFieldProps): ReactNode {
  return (
    <Field label={label} hint={hint}>
      {(props) => (
        <select {...props} value={value ?? ""} onChange={(event) => onChange(Number(event.target.value) || null)}>
          <option value="">Never</option>
          {[...new Set(choices)]
            .sort((one, other) => one - other)
            .map((seconds) => (
              <option key={seconds} value={seconds}>
                {formatDuration(seconds)}
              </option>
            ))}
        </select>
      )}
    </Field>
  );
}
