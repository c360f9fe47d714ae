import "./sql.css";
import { Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { CodeEditor } from "../../ui/code-editor.tsx";
import { Checkbox, Field } from "../../ui/field.tsx";
import { Page } from "../../ui/page.tsx";
import { useCollections } from "../../ui/schema-queries.ts";
import { Empty, ErrorNotice, Loading } from "../../ui/states.tsx";
import { parseJson } from "../logic/parse-json.ts";
import { Result } from "./result.tsx";

function readParams(text: string): (string | number | boolean | null)[] {
  const params = parseJson(text, "The parameters") ?? [];
  if (!Array.isArray(params)) throw new Error('The parameters must be a list, such as [5, "tea"]');
  if (params.some((param) => typeof param === "bigint" || (Number.isInteger(param) && !Number.isSafeInteger(param))))
    throw new Error("An integer past 2^53 would be rounded. Put it in quotes, and write CAST(? AS INTEGER)");
  return params;
}

export default function Sql(): ReactNode {
  const app = useApp();
  const collections = useCollections().data ?? [];
  const [sql, setSql] = useState("");
  const [params, setParams] = useState("");
  const [mayWrite, setMayWrite] = useState(false);
  const run = useAction(async () => app.admin.sql[mayWrite ? "execute" : "query"](sql, readParams(params)));
  const submit = (): void => {
    if (sql.trim() !== "" && !run.isPending) run.mutate();
  };
  const start = collections.length > 0 && (
    <select
      aria-label="Start from a table"
      value=""
      onChange={({ target }) => setSql(`SELECT * FROM "${target.value}" LIMIT 100`)}
    >
      <option value="" disabled>
        Start from a table…
      </option>
      {collections.map(({ collection }) => (
        <option key={collection}>{collection}</option>
      ))}
    </select>
  );
  return (
    <Page title="SQL console" lead="One SQLite statement at a time. Each collection is a table." actions={start}>
      <CodeEditor
        label="SQL statement"
        language="sql"
        height="170px"
        placeholder="SELECT name FROM products WHERE price > ?"
        value={sql}
        onChange={setSql}
        onSubmit={submit}
      />
      <form
        className="sql-controls"
        onSubmit={(event) => {
          event.preventDefault();
          submit();
        }}
      >
        <Field label="Parameters">
          {(props) => (
            <input
              {...props}
              className="mono"
              placeholder='One for each ?, such as [5, "tea"]'
              value={params}
              onChange={({ target }) => setParams(target.value)}
            />
          )}
        </Field>
        <Checkbox label="Allow writes" checked={mayWrite} onChange={setMayWrite} />
        <button
          type="submit"
          className={mayWrite ? "button danger" : "button primary"}
          disabled={sql.trim() === ""}
          aria-busy={run.isPending}
        >
          <Play /> Run
        </button>
      </form>
      {mayWrite && (
        <p className="notice warning">INSERT, UPDATE and DELETE take effect at once, without hooks or validation.</p>
      )}
      {run.isIdle && <Empty title="Nothing run yet">Press Run, or Ctrl or ⌘ with Enter.</Empty>}
      {run.isPending && <Loading />}
      {run.error && <ErrorNotice error={run.error} />}
      {run.data && <Result result={run.data} />}
    </Page>
  );
}
