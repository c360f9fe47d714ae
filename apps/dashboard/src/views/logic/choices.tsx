import "./logic.css";
import type { ReactNode } from "react";
import { Checkbox } from "../../ui/field.tsx";

interface ChoicesProps<Name> {
  legend: string;
  hint: string;
  names: readonly Name[];
  chosen: Name[];
  onChange(chosen: Name[]): void;
}

export function Choices<Name extends string>({ legend, hint, names, chosen, onChange }: ChoicesProps<Name>): ReactNode {
  return (
    <fieldset>
      <legend>{legend}</legend>
      <div className="logic-choices">
        {names.map((name) => (
          <Checkbox
            key={name}
            label={name}
            checked={chosen.includes(name)}
            onChange={(isOn) => onChange(isOn ? [...chosen, name] : chosen.filter((other) => other !== name))}
          />
        ))}
      </div>
      <p className="hint">{hint}</p>
    </fieldset>
  );
}
