import type { Backup, Settings } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { Plus, Upload } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { FormDialog } from "../../ui/dialog.tsx";
import { Field } from "../../ui/field.tsx";
import { fieldErrorWithoutPath } from "../../ui/field-errors.ts";
import { TextField, useForm } from "../../ui/form.tsx";
import { formatBytes, Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { DAY, DurationField, HOUR } from "../admin-parts/duration.tsx";
import { Section, useSave, useSettings } from "../settings/section.tsx";
import { BackupActions } from "./backup-actions.tsx";

function Schedule({ backups }: Settings): ReactNode {
  const { values, bind } = useForm({ every: backups.every, keep: String(backups.keep) });
  const save = useSave({ backups: { every: values.every, keep: Number(values.keep) } });
  return (
    <Section
      title="Schedule"
      description="A turn is skipped if nothing has changed."
      save={save}
      paths={["backups.keep"]}
    >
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
          error={fieldErrorWithoutPath(save.error, "backups.keep")}
          {...bind("keep")}
        />
      </div>
    </Section>
  );
}

const COLUMNS: TableColumn<Backup>[] = [
  { title: "Made", cell: ({ created_at }) => <Timestamp at={created_at} /> },
  { title: "Kind", cell: ({ kind }) => <span className="badge">{kind}</span> },
  { title: "Size without files", kind: "number", cell: ({ bytes }) => formatBytes(bytes) },
  { title: "Actions", kind: "actions", cell: (backup) => <BackupActions {...backup} /> },
];

function UploadBackup({ onClose }: { onClose(): void }): ReactNode {
  const app = useApp();
  const [file, setFile] = useState<File>();
  const upload = useAction(() => app.admin.backups.upload(file as File), {
    invalidates: ["backups"],
    done: "Backup uploaded",
    onDone: onClose,
  });
  return (
    <FormDialog title="Upload a backup" submit="Upload" disabled={!file} action={upload} onClose={onClose}>
      <Field label="Backup file" hint="It joins the list. Nothing changes until you restore it.">
        {(props) => <input {...props} type="file" onChange={(event) => setFile(event.target.files?.[0])} />}
      </Field>
    </FormDialog>
  );
}

export default function Backups(): ReactNode {
  const app = useApp();
  const backups = useQuery({ queryKey: ["backups"], queryFn: () => app.admin.backups.list() });
  const [isUploading, setUploading] = useState(false);
  const make = useAction(() => app.admin.backups.create(), {
    invalidates: ["backups"],
    done: "Backup made",
    toastErrors: true,
  });
  const actions = (
    <>
      <button type="button" className="button" onClick={() => setUploading(true)}>
        <Upload /> Upload
      </button>
      <button
        type="button"
        className="button primary"
        aria-busy={make.isPending}
        onClick={() => make.isPending || make.mutate()}
      >
        <Plus /> Back up now
      </button>
    </>
  );
  const empty = <Empty title="No backups yet">Make one now, or set a schedule.</Empty>;
  return (
    <Page title="Backups" lead="This branch's schema, records, users and files at one instant." actions={actions}>
      <Loaded query={backups}>
        {({ data }) => <Table label="Backups" items={data} keyOf={({ id }) => id} columns={COLUMNS} empty={empty} />}
      </Loaded>
      <Loaded query={useSettings()}>{(settings) => <Schedule {...settings} />}</Loaded>
      {isUploading && <UploadBackup onClose={() => setUploading(false)} />}
    </Page>
  );
}
