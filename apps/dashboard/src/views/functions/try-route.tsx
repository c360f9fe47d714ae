import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { CodeEditor } from "../../ui/code-editor.tsx";
import { Snippet } from "../../ui/copy.tsx";
import { FormDialog } from "../../ui/dialog.tsx";
import { writeJson } from "../../ui/exact-json.ts";
import { parseJson } from "../logic/parse-json.ts";
import type { RouteSource } from "../logic/save-logic.ts";

export function TryRoute({ name, route, onClose }: { name: string; route: RouteSource; onClose(): void }): ReactNode {
  const app = useApp();
  const blank = Object.fromEntries(Object.keys(route.input ?? {}).map((field) => [field, null]));
  const [body, setBody] = useState(writeJson(blank, 2));
  const call = useAction(async () => app.routes.call(name, parseJson(body, "The body")), { invalidates: ["logs"] });
  return (
    <FormDialog title={`Try ${name}`} shape="wide" submit="Send" action={call} onClose={onClose}>
      <p className="muted">This is a real call, as an admin: what the function writes is kept.</p>
      <h3>Body</h3>
      <CodeEditor
        label="Body"
        language="json"
        height="150px"
        value={body}
        onChange={setBody}
        onSubmit={() => call.isPending || call.mutate()}
      />
      <div className="stack" role="status">
        {call.isSuccess && (
          <>
            <h3>Answer</h3>
            <Snippet text={writeJson(call.data ?? null, 2)} what="the answer" />
          </>
        )}
      </div>
    </FormDialog>
  );
}
