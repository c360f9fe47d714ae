import { own } from "@quarters/schema/values";
import type { StoredFile } from "@quarters/sdk";
import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { writeJson } from "../../../ui/exact-json.ts";
import { type ControlProps, Field as Labelled } from "../../../ui/field.tsx";
import { fieldError } from "../../../ui/field-errors.ts";
import { type Field, isFreeText, isInstant } from "../model.ts";
import { type Drafts, membersOf, RawText, textOf } from "./draft.ts";
import { FileControl } from "./file-control.tsx";
import { ReferencePicker } from "./reference-picker.tsx";
import { TextControl } from "./text-control.tsx";

/** A longer list is edited as JSON. */
const MAX_ITEMS = 30;

/** What every editor of one form shares. */
export interface FormState {
  error: unknown;
  /** The record as it was read. A new one has none. */
  stored: { collection: string; id: string; values: Drafts } | undefined;
  onBusy(isBusy: boolean): void;
}

interface FieldEditorProps {
  field: Field;
  /** The dotted path that the server uses in its errors. */
  path: string;
  draft: unknown;
  form: FormState;
  onChange(draft: unknown): void;
  /** For an item of a list. */
  onRemove?(): void;
}

/** What an empty control means. */
function placeholderOf(field: Field, draft: unknown, isStored: boolean): string {
  if (draft !== undefined) return draft !== null && isFreeText(field) ? "empty text" : "null";
  if (isStored) return "hidden, and kept unless you set it";
  if (field.autoValue) return "automatic";
  return field.default === undefined ? "null" : `default: ${writeJson(field.default)}`;
}

/** The label, control and error of one field, or of one part of its value. */
export function FieldEditor({ field, path, draft, form, onChange, onRemove }: FieldEditorProps): ReactNode {
  const { name, type, items, required, description } = field;
  const isSet = draft !== null && draft !== undefined;
  const error = fieldError(form.error, path);
  const corner = (
    <span className="records-corner">
      {(onRemove || (isSet && !required)) && (
        <button
          type="button"
          aria-label={onRemove ? `Remove ${path}` : `Set null: ${path}`}
          onClick={onRemove ?? (() => onChange(null))}
        >
          {onRemove ? "Remove" : "Set null"}
        </button>
      )}
      {[field.entity ?? type, isInstant(field) && "UTC", required && "required"].filter(Boolean).join(" · ")}
    </span>
  );

  const members = membersOf(field);
  const list = Array.isArray(draft) ? draft : [];
  if (members || (items && !(draft instanceof RawText) && list.length <= MAX_ITEMS)) {
    const values = (draft ?? {}) as Drafts;
    const parts = members?.map((member) => member.name) ?? list.map((_, at) => String(at));
    const hasFaultInside = parts.some((part) => fieldError(form.error, `${path}.${part}`));
    return (
      <fieldset className="records-field">
        <legend>{path}</legend>
        <div className={type === "geolocation" ? "records-parts columns" : "records-parts stack"}>
          {parts.map((part, at) => (
            <FieldEditor
              key={part}
              field={(members?.[at] ?? items) as Field}
              path={`${path}.${part}`}
              draft={own(values, part) ?? (members && !form.stored && !Object.hasOwn(values, part) ? undefined : null)}
              form={form}
              onChange={(next) => onChange(members ? { ...values, [part]: next } : list.with(at, next))}
              onRemove={members ? undefined : () => onChange(list.toSpliced(at, 1))}
            />
          ))}
          {!members && (
            <div className="row">
              <button
                type="button"
                className="button small"
                aria-label={`Add to ${path}`}
                onClick={() => onChange([...list, items && isFreeText(items) ? "" : null])}
              >
                <Plus /> Add
              </button>
              {list.length === 0 && (
                <i className="records-absent">{isSet ? "empty list" : placeholderOf(field, draft, !!form.stored)}</i>
              )}
            </div>
          )}
        </div>
        {error && !hasFaultInside ? (
          <p className="error" role="alert">
            {error}
          </p>
        ) : (
          description && <p className="hint">{description}</p>
        )}
        {corner}
      </fieldset>
    );
  }

  const controlFor = (control: ControlProps): ReactNode => {
    if (type === "reference" || type === "references") {
      const change = (ids: string[]): void => onChange(type === "references" ? ids : (ids[0] ?? null));
      const ids = [draft ?? []].flat() as string[];
      return <ReferencePicker field={field} ids={ids} control={control} onChange={change} />;
    }
    if (type === "file") {
      const ownerRecord = form.stored?.values[name] === draft ? form.stored : undefined;
      const file = (draft ?? undefined) as StoredFile | undefined;
      return <FileControl {...{ field, file, ownerRecord, control, onChange }} onBusy={form.onBusy} />;
    }
    // A cleared password is left unchanged, and a cleared choice is null.
    const emptied = field.hashed ? undefined : field.enum ? null : new RawText("");
    return (
      <TextControl
        field={field}
        text={textOf(field, draft)}
        placeholder={placeholderOf(field, draft, form.stored !== undefined)}
        control={control}
        onChange={(text) => onChange(text ? new RawText(text) : emptied)}
      />
    );
  };
  return (
    <div className="records-field">
      <Labelled label={path} hint={description} error={error}>
        {controlFor}
      </Labelled>
      {corner}
    </div>
  );
}
