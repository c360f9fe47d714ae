import type { ReactNode } from "react";
import { useAction } from "../../ui/action.ts";
import { CodeEditor } from "../../ui/code-editor.tsx";
import { Snippet } from "../../ui/copy.tsx";
import { fieldError } from "../../ui/field-errors.ts";
import { ErrorNotice } from "../../ui/states.tsx";
import type { Logic } from "../logic/save-logic.ts";
import { useSaveLogic } from "../logic/save-logic.ts";
import { type Draft, useCodeDraft } from "./draft.ts";

const EXAMPLE = `// For example, for an entity's beforeCreate hook:
export function trimTitle({ record }) {
  record.title = record.title?.trim();
}`;

export function ModuleEditor({ logic }: { logic: Logic }): ReactNode {
  const saveLogic = useSaveLogic();
  const [draft, changeDraft] = useCodeDraft();
  const saved = logic.functions;
  const save = useAction(
    async ({ text, base }: Draft) => {
      const functions = text.trim() === "" ? undefined : text;
      return { text, functions, ...(await saveLogic({ functions: base }, { functions })) };
    },
    {
      invalidates: ["schema"],
      done: "Functions saved",
      // Text typed during the save stays unsaved.
      onDone: ({ text, functions }) =>
        changeDraft((now) => (now && now.text !== text ? { text: now.text, base: functions } : undefined)),
    },
  );
  const submit = (): void => {
    if (draft && !save.isPending) save.mutate(draft);
  };
  const replaceDraft = (next: Draft | undefined): void => {
    changeDraft(() => next);
    save.reset();
  };
  const isOutdated = draft !== undefined && draft.base !== saved && !save.isPending;
  const line = fieldError(save.error, "functions")?.match(/^functions, line (\d+)/)?.[1];
  return (
    <>
      <div className="row spread">
        <p className="hint">
          A function takes what it needs of{" "}
          <code>{"{ record, previous, input, auth, db, fetch, schedule, publish }"}</code>, and is synchronous.
        </p>
        <div className="row">
          {draft && <span className="badge warning">Unsaved</span>}
          <button type="button" className="button" disabled={!draft} onClick={() => replaceDraft(undefined)}>
            Discard
          </button>
          <button
            type="button"
            className="button primary"
            disabled={!draft}
            aria-busy={save.isPending}
            onClick={submit}
          >
            Save
          </button>
        </div>
      </div>
      {isOutdated ? (
        <>
          <div className="notice warning" role="alert">
            <p>
              Someone else has changed the functions since you began. Copy what you need of theirs, or discard yours.
            </p>
            <button type="button" className="button" onClick={() => replaceDraft({ text: draft.text, base: saved })}>
              Keep mine
            </button>
          </div>
          <details className="logic-trace">
            <summary>Their version</summary>
            <Snippet text={saved ?? ""} what="their version" />
          </details>
        </>
      ) : (
        save.error && <ErrorNotice error={save.error} />
      )}
      {save.data?.warnings.map(({ message }) => (
        <p key={message} className="notice warning">
          {message}
        </p>
      ))}
      <CodeEditor
        label="Source of the functions"
        language="javascript"
        height="max(320px, 100dvh - 290px)"
        placeholder={EXAMPLE}
        value={draft?.text ?? saved ?? ""}
        errorLine={line && save.variables?.text === draft?.text ? Number(line) : undefined}
        onChange={(text) => changeDraft((now) => ({ text, base: now ? now.base : saved }))}
        onSubmit={submit}
      />
    </>
  );
}
