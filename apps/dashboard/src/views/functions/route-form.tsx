import { own } from "@quarters/schema/values";
import { type ReactNode, useState } from "react";
import { useAction } from "../../ui/action.ts";
import { CodeEditor } from "../../ui/code-editor.tsx";
import { FormDialog } from "../../ui/dialog.tsx";
import { writeJson } from "../../ui/exact-json.ts";
import { Field } from "../../ui/field.tsx";
import { listOf } from "../../ui/form.tsx";
import { FunctionField } from "../logic/function-field.tsx";
import { parseJson } from "../logic/parse-json.ts";
import type { Logic, RouteSource } from "../logic/save-logic.ts";
import { useSaveLogic } from "../logic/save-logic.ts";

export function RouteForm(props: { logic: Logic; name?: string; onClose(): void }): ReactNode {
  const saveLogic = useSaveLogic();
  const [seen] = useState(props.logic);
  const old = props.name === undefined ? undefined : own(seen.routes ?? {}, props.name);
  const [name, setName] = useState(props.name ?? "");
  const [callback, setCallback] = useState(old?.function ?? "");
  const [callers, setCallers] = useState(old?.permissions?.join(", ") ?? "");
  const [input, setInput] = useState(old?.input ? writeJson(old.input, 2) : "");
  const save = useAction(
    async () => {
      const permissions = listOf(callers);
      const route: RouteSource = {
        ...old,
        function: callback,
        permissions: permissions.length > 0 ? permissions : undefined,
        input: parseJson(input, "The input fields") as RouteSource["input"],
      };
      // A new route cannot conflict with anyone's edit, so it is added to the latest list.
      const base = old ? seen : props.logic;
      if (name !== props.name && Object.hasOwn(base.routes ?? {}, name))
        throw new Error(`There is a route named ${name} already`);
      const others = Object.entries(base.routes ?? {}).filter(([other]) => other !== props.name);
      return saveLogic(base, { routes: Object.fromEntries([...others, [name, route]]) });
    },
    { invalidates: ["schema"], done: "Route saved", onDone: props.onClose },
  );
  return (
    <FormDialog title={old ? "Edit route" : "New route"} submit="Save route" action={save} onClose={props.onClose}>
      <Field label="Name" hint={`Called as POST /routes/${name || "name"}`}>
        {(control) => <input {...control} required value={name} onChange={(event) => setName(event.target.value)} />}
      </Field>
      <FunctionField required value={callback} onChange={setCallback} hint="It gets the request's body as input." />
      <Field
        label="Who may call it"
        hint="public, authenticated or roles, with commas between. Empty means only admins."
      >
        {(control) => <input {...control} value={callers} onChange={(event) => setCallers(event.target.value)} />}
      </Field>
      <fieldset className="field">
        <legend>Input fields</legend>
        <CodeEditor
          label="Input fields"
          language="json"
          height="130px"
          placeholder='{ "cart": { "type": "text", "required": true } }'
          value={input}
          onChange={setInput}
        />
        <p className="hint">Optional. A body that does not fit them is refused before the function runs.</p>
      </fieldset>
    </FormDialog>
  );
}
