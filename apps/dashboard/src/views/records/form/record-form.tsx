import { type CollectionSchema, QuartersError } from "@quarters/sdk";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useAction } from "../../../ui/action.ts";
import { hasOnlyFieldErrors } from "../../../ui/field-errors.ts";
import { ErrorNotice } from "../../../ui/states.tsx";
import { type Field, idOf, ownFields, type Row } from "../model.ts";
import { useScope } from "../scope.ts";
import { Conflict } from "./conflict.tsx";
import { changesOf, type Drafts } from "./draft.ts";
import { FieldEditor, type FormState } from "./field-editor.tsx";
import { DeleteButton, RecordMetadata, RestoreButton } from "./record-parts.tsx";

interface RecordFormProps {
  schema: CollectionSchema;
  /** Missing for a new record. */
  record: Row | undefined;
  hidden: boolean;
  onClose(): void;
}

export function RecordForm({ schema, record, hidden, onClose }: RecordFormProps): ReactNode {
  const records = useScope().app.collection(schema.collection);
  const element = useRef<HTMLFormElement>(null);
  // The version being edited. It is never refreshed automatically, or a save would overwrite unseen changes.
  const [base, setBase] = useState(record);
  const [drafts, setDrafts] = useState<Drafts>({});
  const [uploads, setUploads] = useState(0);
  const id = base && idOf(schema, base);
  const idField: Field = { name: schema.idColumn, type: "text", autoValue: "uuid" };
  const fields = [...ownFields(schema), ...(base ? [] : [idField])];
  const isDeleted = Boolean(base?.deleted_at) && !fields.some(({ name }) => name === "deleted_at");

  const save = useAction(
    async () => {
      const changes = changesOf(fields, drafts, base);
      if (id === undefined) return records.create(changes);
      return Object.keys(changes).length > 0 && records.update(id, changes, { version: base?._version });
    },
    { invalidates: ["records"], done: base ? "Saved the record" : "Created the record", onDone: onClose },
  );
  const { error } = save;
  useEffect(() => {
    if (!error) return;
    element.current?.querySelector("[role=alert]")?.scrollIntoView({ block: "center" });
    element.current?.querySelector<HTMLElement>("[aria-invalid]")?.focus();
  }, [error]);

  const form: FormState = {
    error,
    stored: base && { collection: schema.collection, id: id as string, values: base },
    onBusy: (isBusy) => setUploads((count) => count + (isBusy ? 1 : -1)),
  };
  const edit = (name: string, draft: unknown): void =>
    setDrafts(({ [name]: _old, ...others }) => (draft === undefined ? others : { ...others, [name]: draft }));
  const rebase = (latest: Row): void => {
    setBase(latest);
    save.reset();
  };
  const notice = (): ReactNode => {
    if (base && error instanceof QuartersError && error.code === "version_mismatch")
      return <Conflict schema={schema} base={base} onRebase={rebase} />;
    const names = fields.map(({ name }) => name);
    return error && !hasOnlyFieldErrors(error, names) && <ErrorNotice error={error} />;
  };
  return (
    <form
      ref={element}
      className="records-form"
      hidden={hidden}
      onSubmit={(event) => {
        event.preventDefault();
        if (!save.isPending && uploads === 0 && !isDeleted) save.mutate();
      }}
    >
      <div className="dialog-body stack">
        {isDeleted && <p className="notice warning">This record is deleted. Restore it to make changes.</p>}
        {notice()}
        <fieldset className="stack" disabled={isDeleted}>
          {fields.map((field) => (
            <FieldEditor
              key={field.name}
              field={field}
              path={field.name}
              draft={[drafts, base ?? {}].find((values) => Object.hasOwn(values, field.name))?.[field.name as never]}
              form={form}
              onChange={(draft) => edit(field.name, draft)}
            />
          ))}
        </fieldset>
        {base && <RecordMetadata schema={schema} record={base} />}
      </div>
      <div className="dialog-foot">
        {base && !isDeleted && <DeleteButton schema={schema} record={base} onDone={onClose} />}
        <span className="records-gap" />
        <button type="button" className="button" onClick={onClose}>
          Cancel
        </button>
        {base && isDeleted ? (
          <RestoreButton schema={schema} record={base} onDone={onClose} />
        ) : (
          <button type="submit" className="button primary" disabled={uploads > 0} aria-busy={save.isPending}>
            {base ? "Save" : "Create"}
          </button>
        )}
      </div>
    </form>
  );
}
