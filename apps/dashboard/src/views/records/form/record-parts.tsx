import type { CollectionSchema } from "@quarters/sdk";
import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { useAction } from "../../../ui/action.ts";
import { FormDialog } from "../../../ui/dialog.tsx";
import { columnsOf, hasSoftDelete, idOf, labelOf, ownFields, type Row } from "../model.ts";
import { useScope } from "../scope.ts";
import { Value } from "../value.tsx";

interface PartProps {
  schema: CollectionSchema;
  record: Row;
  onDone?(): void;
}

/** Shows the record's built-in members. */
export function RecordMetadata({ schema, record }: PartProps): ReactNode {
  const own = ownFields(schema);
  const builtins = columnsOf(schema, Boolean(record.deleted_at)).filter((field) => !own.includes(field));
  return (
    <dl className="records-facts">
      {[...builtins, { name: "_version", type: "integer" as const }].map((field) => (
        <div key={field.name}>
          <dt>{field.name}</dt>
          <dd>
            <Value field={field} value={record[field.name]} />
          </dd>
        </div>
      ))}
    </dl>
  );
}

interface ConfirmRecordActionProps {
  verb: string;
  done: string;
  className: string;
  run(): Promise<unknown>;
  children: ReactNode;
}

function ConfirmRecordAction({
  schema,
  record,
  onDone,
  verb,
  done,
  className,
  run,
  children,
}: PartProps & ConfirmRecordActionProps): ReactNode {
  const [isConfirming, setConfirming] = useState(false);
  const action = useAction(run, { invalidates: ["records"], done, onDone });
  const close = (): void => {
    action.reset();
    setConfirming(false);
  };
  const title = `${verb} ${labelOf(schema, record)}?`;
  return (
    <>
      <button type="button" className={className} onClick={() => setConfirming(true)}>
        {verb}
      </button>
      {/* Outside the record's form, since forms do not nest. */}
      {isConfirming &&
        createPortal(
          <FormDialog title={title} submit={verb} danger={verb === "Delete"} action={action} onClose={close}>
            <p>{children}</p>
          </FormDialog>,
          document.body,
        )}
    </>
  );
}

export function DeleteButton(props: PartProps): ReactNode {
  const { schema, record } = props;
  const records = useScope().app.collection(schema.collection);
  const run = (): Promise<unknown> => records.delete(idOf(schema, record), { version: record._version });
  return (
    <ConfirmRecordAction {...props} verb="Delete" done="Deleted the record" className="button quiet" run={run}>
      {hasSoftDelete(schema) ? "You can restore it from Deleted." : "This cannot be undone."} Records that point at it
      may be changed or deleted too, as their fields say.
    </ConfirmRecordAction>
  );
}

export function RestoreButton(props: PartProps): ReactNode {
  const { schema, record } = props;
  const records = useScope().app.collection(schema.collection);
  const run = (): Promise<unknown> => records.restore(idOf(schema, record), { version: record._version });
  return (
    <ConfirmRecordAction {...props} verb="Restore" done="Restored the record" className="button primary" run={run}>
      Only this record comes back, and none that were deleted with it.
    </ConfirmRecordAction>
  );
}
