import type { NewSchedule as ScheduleInput } from "@quarters/sdk";
import { type ComponentProps, type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { Field } from "../../ui/field.tsx";
import { FunctionField } from "../logic/function-field.tsx";
import { parseJson } from "../logic/parse-json.ts";

interface Kind {
  title: string;
  label: string;
  hint?: string;
  initial: string;
  input: ComponentProps<"input">;
  when(text: string): ScheduleInput["when"];
}

const KINDS = {
  cron: {
    title: "Again and again",
    label: "Cron expression",
    hint: "Minute, hour, day, month, weekday. 0 6 * * * is 06:00 each day.",
    initial: "0 6 * * *",
    input: { className: "mono" },
    when: (text) => text.trim(),
  },
  time: {
    title: "Once, at a time",
    label: "Date and time",
    hint: "In your own time zone.",
    initial: "",
    input: { type: "datetime-local" },
    when: (text) => new Date(text).toISOString(),
  },
  delay: {
    title: "Once, after a delay",
    label: "Seconds",
    initial: "60",
    input: { type: "number", min: 0 },
    when: Number,
  },
} satisfies Record<string, Kind>;

const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...new Set([OWN_ZONE, "UTC", ...Intl.supportedValuesOf("timeZone")])];

export function NewSchedule({ onClose }: { onClose(): void }): ReactNode {
  const app = useApp();
  const [form, setForm] = useState({
    kind: "cron",
    callback: "",
    when: KINDS.cron.initial,
    zone: OWN_ZONE,
    payload: "",
  });
  const set = (changes: Partial<typeof form>): void => setForm({ ...form, ...changes });
  const kindOf = (name: string): Kind => KINDS[name as keyof typeof KINDS];
  const kind = kindOf(form.kind);
  const create = useAction(
    async () =>
      app.admin.schedules.create({
        callback: form.callback,
        when: kind.when(form.when),
        timezone: form.kind === "cron" ? form.zone : undefined,
        payload: parseJson(form.payload, "The payload"),
      }),
    { invalidates: ["schedules"], done: "Schedule added", onDone: onClose },
  );
  return (
    <FormDialog title="New schedule" submit="Add schedule" action={create} onClose={onClose}>
      <FunctionField
        required
        value={form.callback}
        onChange={(callback) => set({ callback })}
        hint="An export of your functions."
      />
      <Field label="Runs">
        {(props) => (
          <select
            {...props}
            value={form.kind}
            onChange={({ target }) => set({ kind: target.value, when: kindOf(target.value).initial })}
          >
            {Object.entries(KINDS).map(([name, { title }]) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </select>
        )}
      </Field>
      <Field label={kind.label} hint={kind.hint}>
        {(props) => (
          <input
            {...props}
            {...kind.input}
            required
            value={form.when}
            onChange={({ target }) => set({ when: target.value })}
          />
        )}
      </Field>
      {form.kind === "cron" && (
        <Field label="Time zone">
          {(props) => (
            <select {...props} value={form.zone} onChange={({ target }) => set({ zone: target.value })}>
              {ZONES.map((zone) => (
                <option key={zone}>{zone}</option>
              ))}
            </select>
          )}
        </Field>
      )}
      <Field label="Payload" hint="Optional JSON, which the function gets as input.">
        {(props) => (
          <textarea
            {...props}
            className="mono"
            rows={3}
            value={form.payload}
            onChange={({ target }) => set({ payload: target.value })}
          />
        )}
      </Field>
    </FormDialog>
  );
}
