import type { BusinessRule } from "@quarters/schema/core";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { CodeEditor } from "../../ui/code-editor.tsx";
import { FormDialog } from "../../ui/dialog.tsx";
import { Loaded } from "../../ui/states.tsx";
import type { Logic } from "../logic/save-logic.ts";
import { useSaveLogic } from "../logic/save-logic.ts";

export function DraftReview({
  logic,
  rule,
  onClose,
}: {
  logic: Logic;
  rule: BusinessRule;
  onClose(): void;
}): ReactNode {
  const [app, saveLogic] = [useApp(), useSaveLogic()];
  const [seen] = useState(logic);
  const [edited, setEdited] = useState<string>();
  // Each draft costs tokens, so it is requested once while the dialog is open.
  const draft = useQuery({
    queryKey: ["rule-draft", rule.id],
    queryFn: () => app.admin.rules.draft(rule.id),
    staleTime: Number.POSITIVE_INFINITY,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  const source = edited ?? draft.data?.source ?? "";
  const adopt = useAction(
    () =>
      saveLogic(seen, {
        functions: `${[seen.functions?.trimEnd(), source.trim()].filter(Boolean).join("\n\n")}\n`,
        businessRules: seen.businessRules?.map((other) =>
          other.id === rule.id ? { ...other, function: draft.data?.function } : other,
        ),
      }),
    { invalidates: ["schema"], done: "The function now enforces the rule", onDone: onClose },
  );
  return (
    <FormDialog
      title={`A function for ${rule.id}`}
      shape="wide"
      submit="Adopt function"
      action={adopt}
      disabled={!draft.data}
      onClose={onClose}
    >
      <p className="notice">{rule.content}</p>
      <Loaded query={draft}>
        {({ function: name, problem }) => (
          <>
            <p className="muted">
              A model wrote this, and nothing has tested it. Adopting adds it to your functions, and <code>{name}</code>{" "}
              then decides in the model's place: false or a throw refuses a write.
            </p>
            {problem && edited === undefined && <p className="notice warning">It needs a fix first: {problem}</p>}
            <CodeEditor
              label="Drafted function"
              language="javascript"
              height="280px"
              value={source}
              onChange={setEdited}
            />
          </>
        )}
      </Loaded>
    </FormDialog>
  );
}
