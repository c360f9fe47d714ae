import type { Settings } from "@quarters/sdk";
import type { ReactNode } from "react";
import { faultAt } from "../../ui/faults.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { DAY, DurationField, HOUR } from "../admin-parts/duration.tsx";
import { Section, useSave } from "../settings/section.tsx";

export function Schedule({ backups }: Settings): ReactNode {
  const { values, bind } = useForm({ every: backups.every, keep: String(backups.keep) });
  const save = useSave({ backups: { every: values.every, keep: Number(values.keep) } });
  return (
    <Section title="Schedule" about="A turn is skipped if nothing has changed." save={save} paths={["backups.keep"]}>
      <div className="columns">
        <DurationField
          label="Back up every"
          choices={[HOUR, 6 * HOUR, DAY, 7 * DAY, backups.every ?? DAY]}
          {...bind("every")}
        />
        <TextField
          label="Backups to keep"
          type="number"
          required
          hint="Only scheduled ones count, and the oldest goes first."
          error={faultAt(save.error, "backups.keep")}
          {...bind("keep")}
        />
      </div>
    </Section>
  );
}
