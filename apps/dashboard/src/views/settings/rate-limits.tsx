import type { Settings } from "@quarters/sdk";
import type { ReactNode } from "react";
import { fieldErrorWithoutPath } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { Section, useSave } from "./section.tsx";

type Name = keyof Settings["rateLimits"];

const LIMITS: [name: Name, label: string, hint: string][] = [
  ["auth", "Account requests", "Sign-ups, log-ins and emails, from one address."],
  ["login", "Password attempts", "On one account, from one address."],
  ["anonymous", "Visitors' operations", "From one address."],
  ["user", "Users' operations", "By one user."],
];

export function RateLimits({ rateLimits }: Settings): ReactNode {
  const { values, set } = useForm(rateLimits);
  const save = useSave({ rateLimits: values });
  return (
    <Section
      title="Rate limits"
      description="Each is a number a minute. Leave one empty for no limit."
      save={save}
      paths={["rateLimits"]}
    >
      <div className="settings-pairs">
        {LIMITS.map(([name, label, hint]) => (
          <TextField
            key={name}
            label={label}
            hint={hint}
            type="number"
            placeholder="No limit"
            error={fieldErrorWithoutPath(save.error, `rateLimits.${name}`)}
            value={String(values[name] ?? "")}
            onChange={(text) => set({ [name]: text === "" ? null : Number(text) })}
          />
        ))}
      </div>
    </Section>
  );
}
