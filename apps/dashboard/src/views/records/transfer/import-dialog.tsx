import type { CollectionSchema } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useAction } from "../../../ui/action.ts";
import { Dialog } from "../../../ui/dialog.tsx";
import { Field } from "../../../ui/field.tsx";
import { formatBytes } from "../../../ui/format.tsx";
import { useScope } from "../scope.ts";
import { type Choices, ImportOptions } from "./import-options.tsx";
import { FileHead, ImportFailure, ImportReport, type Outcome } from "./import-report.tsx";

/** Does a dry run of a file, and imports it once the user has seen the result. */
export default function ImportDialog({ schema, onClose }: { schema: CollectionSchema; onClose(): void }): ReactNode {
  const records = useScope().app.collection(schema.collection);
  // `fileId` identifies each file selection, since a query key cannot hold the file itself.
  const [{ file, fileId }, setChosen] = useState<{ file?: File; fileId: number }>({ fileId: 0 });
  const [choices, setChoices] = useState<Choices>({});
  const [sent, setSent] = useState(0);
  const send = (options: { dryRun?: boolean; signal?: AbortSignal }): Promise<Outcome> => {
    setSent(0);
    return records.import(file as File, { ...choices, ...options, onProgress: ({ loaded }) => setSent(loaded) });
  };
  const preview = useQuery({
    queryKey: ["import-preview", fileId, choices],
    queryFn: ({ signal }) => send({ dryRun: true, signal }),
    enabled: file !== undefined,
    gcTime: 0,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const run = useAction(() => send({}), {
    invalidates: ["records"],
    done: "The import has finished",
    toastErrors: true,
  });

  const report = (): ReactNode => {
    if (!file) return null;
    if (run.isPending || preview.isFetching) {
      const isSent = sent >= file.size;
      const working = run.isPending ? "Storing the rows…" : "Checking the rows…";
      return (
        <div>
          <progress aria-label="Progress" max={file.size} value={isSent ? undefined : sent} />
          <p className="hint">{isSent ? working : `Sent ${formatBytes(sent)} of ${formatBytes(file.size)}`}</p>
        </div>
      );
    }
    if (run.error) return <ImportFailure error={run.error} />;
    if (preview.error) return <ImportFailure error={preview.error} onRetry={() => preview.refetch()} />;
    const outcome = run.data ?? preview.data;
    return outcome && <ImportReport outcome={outcome} isDone={run.isSuccess} />;
  };
  return (
    <Dialog title={`Import into ${schema.collection}`} shape="wide" onClose={onClose}>
      <div className="dialog-body stack records-import">
        <fieldset className="stack" disabled={run.isPending || run.isSuccess} onChange={() => run.reset()}>
          <Field label="File" hint="CSV with a header row, NDJSON or a JSON array, of up to 100 MB">
            {(props) => (
              <input
                {...props}
                type="file"
                className="records-upload"
                accept=".csv,.tsv,.txt,.ndjson,.jsonl,.json"
                onChange={({ target }) => setChosen({ file: target.files?.[0], fileId: fileId + 1 })}
              />
            )}
          </Field>
          {file && <FileHead file={file} fileId={fileId} encoding={choices.encoding} />}
          <ImportOptions schema={schema} choices={choices} onChange={setChoices} />
        </fieldset>
        {report()}
      </div>
      <div className="dialog-foot">
        <button type="button" className={run.isSuccess ? "button primary" : "button"} onClick={onClose}>
          {run.isSuccess ? "Done" : run.isPending ? "Continue in the background" : "Cancel"}
        </button>
        {!run.isSuccess && (
          <button
            type="button"
            className="button primary"
            disabled={!preview.data?.imported || run.isPending}
            onClick={() => run.mutate()}
          >
            Import
          </button>
        )}
      </div>
    </Dialog>
  );
}
