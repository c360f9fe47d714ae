import { type FieldError, QuartersError } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { pluralize } from "../../../ui/format.tsx";
import { ErrorNotice } from "../../../ui/states.tsx";
import { Table } from "../../../ui/table.tsx";

const HEAD_BYTES = 4096;
const HEAD_LINES = 5;

type Fault = FieldError & { line?: number };

export interface Outcome {
  imported: number;
  skipped: number;
  errors: Fault[];
}

function Faults({ faults }: { faults: Fault[] }): ReactNode {
  return (
    <Table
      label="Faults in the file"
      items={faults}
      keyOf={(fault) => faults.indexOf(fault)}
      empty={null}
      columns={[
        { title: "Line", cell: ({ line }) => line },
        { title: "Field", cell: ({ field }) => <code>{field}</code> },
        { title: "Fault", cell: ({ message }) => message },
      ]}
    />
  );
}

/** What an import did, or what its dry run says it would do. */
export function ImportReport({ outcome, isDone }: { outcome: Outcome; isDone: boolean }): ReactNode {
  const { imported, skipped, errors } = outcome;
  return (
    <>
      <p className={skipped > 0 ? "notice warning" : "notice success"} role="status">
        {isDone ? `Imported ${pluralize(imported, "row")}` : `${pluralize(imported, "row")} can be imported`}
        {skipped > 0 && `, and ${skipped.toLocaleString()} ${isDone ? "skipped" : "will be skipped"}`}.
        {!isDone && " Nothing is stored yet."}
      </p>
      <Faults faults={errors} />
    </>
  );
}

export function ImportFailure({ error, onRetry }: { error: Error; onRetry?(): void }): ReactNode {
  const faults: Fault[] = error instanceof QuartersError ? error.errors : [];
  if (!faults.some(({ line }) => line)) return <ErrorNotice error={error} onRetry={onRetry} />;
  return (
    <>
      <p className="notice danger" role="alert">
        The file cannot be imported as it is. Mend these lines, or change the options.
      </p>
      <Faults faults={faults} />
    </>
  );
}

async function headOf(file: File, encoding: string | undefined): Promise<string> {
  const bytes = new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer());
  const text = new TextDecoder(encoding ?? (bytes[0] === 0xff ? "utf-16le" : "utf-8")).decode(bytes);
  const lines = text.trimEnd().split(/\r\n?|\n/, HEAD_LINES);
  return lines.map((line, at) => `${at + 1}  ${line.slice(0, 200)}`).join("\n");
}

/** The first lines of the chosen file. */
export function FileHead({ file, fileId, encoding }: { file: File; fileId: number; encoding?: string }): ReactNode {
  const head = useQuery({
    queryKey: ["file-head", fileId, encoding],
    queryFn: () => headOf(file, encoding),
    gcTime: 0,
  });
  return head.data && <pre className="records-head">{head.data}</pre>;
}
