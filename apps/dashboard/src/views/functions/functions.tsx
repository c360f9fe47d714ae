import type { ReactNode } from "react";
import { Redirect, Route, Switch } from "wouter";
import { Page } from "../../ui/page.tsx";
import { useSchemaSource } from "../../ui/schema-queries.ts";
import { Loaded } from "../../ui/states.tsx";
import { Tabs } from "../../ui/tabs.tsx";
import { FailedTasks } from "./failed-tasks.tsx";
import { FunctionLog } from "./function-log.tsx";
import { ModuleEditor } from "./module-editor.tsx";
import { Routes } from "./routes.tsx";

const TABS = { "/": "Code", "/routes": "Routes", "/log": "Log", "/failed": "Failed tasks" };

export default function Functions(): ReactNode {
  const schema = useSchemaSource();
  return (
    <Page
      title="Functions"
      lead="One JavaScript module. Hooks, validators, rules, routes and schedules name its exports."
    >
      <Tabs label="Functions" tabs={TABS} />
      <Switch>
        <Route path="/">
          <Loaded query={schema}>{({ source }) => <ModuleEditor logic={source} />}</Loaded>
        </Route>
        <Route path="/routes">
          <Loaded query={schema}>{({ source }) => <Routes logic={source} />}</Loaded>
        </Route>
        <Route path="/log" component={FunctionLog} />
        <Route path="/failed" component={FailedTasks} />
        <Redirect to="/" replace />
      </Switch>
    </Page>
  );
}
