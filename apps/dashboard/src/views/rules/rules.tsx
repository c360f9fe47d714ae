import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Redirect, Route, Switch } from "wouter";
import { Page } from "../../ui/page.tsx";
import { useSchemaSource } from "../../ui/schema-queries.ts";
import { Loaded } from "../../ui/states.tsx";
import { Tabs } from "../../ui/tabs.tsx";
import { RuleForm } from "./rule-form.tsx";
import { RuleList } from "./rule-list.tsx";
import { Verdicts } from "./verdicts.tsx";

export default function Rules(): ReactNode {
  const schema = useSchemaSource();
  const [isAdding, setAdding] = useState(false);
  const add = (
    <button type="button" className="button primary" disabled={!schema.data} onClick={() => setAdding(true)}>
      <Plus /> New rule
    </button>
  );
  return (
    <Page
      title="Business rules"
      lead="Say in words what a write must respect. A function enforces it, or a model judges it."
      actions={add}
    >
      <Tabs label="Business rules" tabs={{ "/": "Rules", "/verdicts": "Verdicts" }} />
      <Switch>
        <Route path="/">
          <Loaded query={schema}>{({ source }) => <RuleList logic={source} />}</Loaded>
        </Route>
        <Route path="/verdicts" component={Verdicts} />
        <Redirect to="/" replace />
      </Switch>
      {isAdding && schema.data && <RuleForm logic={schema.data.source} onClose={() => setAdding(false)} />}
    </Page>
  );
}
