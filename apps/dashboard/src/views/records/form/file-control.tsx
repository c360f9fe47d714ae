import type { StoredFile } from "@quarters/sdk";
import { Paperclip } from "lucide-react";
import type { ReactNode } from "react";
import { useAction } from "../../../ui/action.ts";
import { formatBytes } from "../../../ui/format.tsx";
import { saveUrl } from "../../../ui/save-file.ts";
import type { Field } from "../model.ts";
import { useScope } from "../scope.ts";
import type { Control } from "./text-control.tsx";

interface FileControlProps {
  field: Field;
  file: StoredFile | undefined;
  /** The stored record that contains this file, if any. */
  ownerRecord: { collection: string; id: string } | undefined;
  control: Control;
  onChange(file: StoredFile): void;
  onBusy(isBusy: boolean): void;
}

export function FileControl({ field, file, ownerRecord, control, onChange, onBusy }: FileControlProps): ReactNode {
  const { app } = useScope();
  const upload = useAction(
    (chosen: File) => {
      onBusy(true);
      return app.files.upload(chosen).finally(() => onBusy(false));
    },
    { onDone: onChange },
  );
  const download = useAction(async () => {
    if (ownerRecord && file)
      saveUrl(file.name, (await app.files.link(ownerRecord.collection, ownerRecord.id, field.name)).url);
  });
  const error = upload.error ?? download.error;
  return (
    <>
      {file && (
        <div className="row">
          <span className="records-file">
            <Paperclip /> {file.name}
          </span>
          <span className="muted">{formatBytes(file.size)}</span>
          {ownerRecord && (
            <button type="button" className="button small" onClick={() => download.mutate()}>
              Download
            </button>
          )}
        </div>
      )}
      <input
        {...control}
        key={file?.id}
        type="file"
        className="records-upload"
        accept={field.accept?.join()}
        disabled={upload.isPending}
        onChange={({ target }) => target.files?.[0] && upload.mutate(target.files[0])}
      />
      {upload.isPending && <progress aria-label={`Uploading ${field.name}`} />}
      {error && (
        <p className="error" role="alert">
          {error.message}
        </p>
      )}
    </>
  );
}
