import { type ReactNode, useMemo, useState } from "react";
import { readJson } from "../../../ui/exact-json.ts";
import { Checkbox, Field } from "../../../ui/field.tsx";
import { pluralize } from "../../../ui/format.tsx";
import { Loaded } from "../../../ui/states.tsx";
import { usePinnedBuilder } from "../builder.ts";
import { DraftDialog } from "../controls.tsx";
import { entitiesOf, type SchemaDocument } from "../draft/document.ts";
import type { Draft } from "../draft/draft.ts";
import { pasteInto, setsValidation, withOtherEntities } from "../draft/paste.ts";
import { type Reader, useReader } from "../use-reader.ts";

const MAX_CHARACTERS = 5_000_000;

/** The draft with the text pasted in, and its warnings; or no draft, and the errors. */
function read(reader: Reader, draft: Draft, text: string, keepOthers: boolean): { next?: Draft; notes: string[] } {
  if (text.length > MAX_CHARACTERS) return { notes: [`Paste at most ${pluralize(MAX_CHARACTERS, "character")}`] };
  let pasted: unknown;
  try {
    pasted = readJson(text);
  } catch (error) {
    return { notes: [`This is not JSON: ${(error as Error).message}`] };
  }
  const result = reader.readSchema(keepOthers ? withOtherEntities(pasted, draft.document) : pasted);
  if (result.faults) return { notes: result.faults.map(({ message }) => message) };
  const source = reader.toSource(result.schema) as unknown as SchemaDocument;
  const next = pasteInto(draft, source, { keepOthers, takeValidation: setsValidation(pasted) });
  return { next, notes: result.warnings.map(({ message }) => message) };
}

export function PasteDialog({ onClose }: { onClose(): void }): ReactNode {
  const { draft, setDraft } = usePinnedBuilder();
  const reader = useReader();
  const [text, setText] = useState("");
  const [keepOthers, setKeepOthers] = useState(true);
  const { next, notes } = useMemo(
    () => (reader.data && text.trim() ? read(reader.data, draft, text, keepOthers) : { notes: [] }),
    [reader.data, draft, text, keepOthers],
  );
  return (
    <DraftDialog
      title="Paste a schema"
      shape="wide"
      submit="Use in the draft"
      disabled={!next}
      onSubmit={() => next && setDraft(next)}
      onClose={onClose}
    >
      <Field label="JSON" hint="A tenant config, entity documents or an app definition.">
        {(props) => (
          <textarea
            {...props}
            className="mono"
            rows={14}
            spellCheck={false}
            value={text}
            onChange={(event) => setText(event.target.value)}
          />
        )}
      </Field>
      {entitiesOf(draft.document).length > 0 && (
        <Checkbox label="Keep the entities that it does not name" checked={keepOthers} onChange={setKeepOthers} />
      )}
      {text && <Loaded query={reader}>{() => null}</Loaded>}
      {notes.length > 0 && (
        <div className={next ? "notice warning" : "notice danger"} role="alert">
          <ul>
            {[...new Set(notes)].map((note) => (
              <li key={note}>{note}</li>
            ))}
          </ul>
        </div>
      )}
      {next && (
        <p className="notice success" role="status">
          The draft will have: {Object.keys(next.document.entities.definitions).join(", ") || "no entities"}
        </p>
      )}
    </DraftDialog>
  );
}
