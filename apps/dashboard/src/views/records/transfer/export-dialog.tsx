import type { CollectionSchema } from "@quarters/sdk";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useAction } from "../../../ui/action.ts";
import { FormDialog } from "../../../ui/dialog.tsx";
import { Field } from "../../../ui/field.tsx";
import { saveFile } from "../../../ui/save-file.ts";
import type { GridQuery } from "../grid/criteria.ts";
import { useScope } from "../scope.ts";

interface ExportDialogProps {
  schema: CollectionSchema;
  query: GridQuery;
  onClose(): void;
}

export default function ExportDialog({ schema: { collection }, query, onClose }: ExportDialogProps): ReactNode {
  const { app } = useScope();
  const [format, setFormat] = useState<"csv" | "ndjson">("csv");
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);
  const run = useAction(
    async () => {
      running.current = new AbortController();
      const { signal } = running.current;
      const file = await (await app.collection(collection).export({ ...query, format }, { signal })).blob();
      signal.throwIfAborted();
      saveFile(`${collection}.${format}`, file);
    },
    { onDone: onClose },
  );
  const isNarrowed = query.where ?? query.search ?? query.deleted;
  return (
    <FormDialog title={`Export ${collection}`} submit="Download" action={run} onClose={onClose}>
      <p>{isNarrowed ? "The records that match your search and filters" : "All records"}, in the grid's order.</p>
      <Field label="Format">
        {(props) => (
          <select {...props} value={format} onChange={(event) => setFormat(event.target.value as typeof format)}>
            <option value="csv">CSV, for a spreadsheet</option>
            <option value="ndjson">NDJSON, one JSON record a line</option>
          </select>
        )}
      </Field>
      {run.isPending && <progress aria-label="Exporting" />}
    </FormDialog>
  );
}
