import "./schema.css";
import { type ReactNode, useMemo, useState } from "react";
import { Route, Switch, useLocation } from "wouter";
import { Page } from "../../ui/page.tsx";
import { type SchemaSource, useSchemaSource } from "../../ui/schema-queries.ts";
import { Loaded } from "../../ui/states.tsx";
import { Tabs } from "../../ui/tabs.tsx";
import { BuilderContext } from "./builder.ts";
import { Diagram } from "./diagram/diagram.tsx";
import { entitiesOf } from "./draft/document.ts";
import { type Draft, openDraft } from "./draft/draft.ts";
import { identityFault } from "./draft/entities.ts";
import { type LocatedFault, locateFault } from "./draft/faults.ts";
import { documentToSave } from "./draft/migrations.ts";
import { Entities } from "./entity/entities.tsx";
import { History } from "./history.tsx";
import { WholeSchema } from "./preview.tsx";
import { Actions } from "./save/actions.tsx";
import { Notices } from "./save/notices.tsx";
import { useUnsavedDraft } from "./unsaved-drafts.ts";
import { useReader } from "./use-reader.ts";

const TITLE = "Schema Builder";
const TABS = { "/": "Entities", "/diagram": "Diagram", "/json": "JSON", "/history": "History" };

function SchemaEditor({ latest }: { latest: SchemaSource }): ReactNode {
  const [location] = useLocation();
  const [unsaved, setDraft] = useUnsavedDraft();
  const draft = useMemo(() => unsaved ?? openDraft(latest.version, latest.source), [unsaved, latest]);
  // A migration's version applies once on any branch that it reaches, so it is a timestamp and not a counter.
  const output = useMemo(() => documentToSave(draft, new Date().toISOString()), [draft]);
  const reader = useReader(unsaved !== undefined).data;
  const found = useMemo(() => {
    const identity = entitiesOf(draft.document).flatMap((entity) => {
      const text = identityFault(draft, entity);
      return text ? [{ path: [entity.name, "name"], text }] : [];
    });
    return [...identity, ...(reader?.readSchema(output).faults?.map(locateFault) ?? [])];
  }, [draft, output, reader]);
  const [rejection, setRejection] = useState<{ draft: Draft; faults: LocatedFault[] }>();
  const faults = found.length === 0 && rejection?.draft === draft ? rejection.faults : found;
  const current = Object.hasOwn(TABS, location) ? location : "/";
  const actions = (
    <Actions
      isChanged={unsaved !== undefined}
      isBlocked={found.length > 0}
      onRejected={(rejected) => setRejection({ draft, faults: rejected })}
      onDone={() => setDraft(undefined)}
    />
  );
  return (
    <BuilderContext value={{ draft, output, faults, setDraft }}>
      <Page
        title={TITLE}
        lead="Each entity becomes a table and an API. Nothing changes until you save."
        actions={actions}
        fill
      >
        <Notices latest={latest} />
        <Tabs label="Schema" tabs={TABS} current={current} />
        <div className="schema-body">
          <Switch>
            <Route path="/diagram" component={Diagram} />
            <Route path="/json" component={WholeSchema} />
            <Route path="/history" component={History} />
            <Route path="/entities/:name/:tab?">{({ name, tab }) => <Entities name={name} tab={tab} />}</Route>
            <Route>
              <Entities />
            </Route>
          </Switch>
        </div>
      </Page>
    </BuilderContext>
  );
}

export default function SchemaBuilder(): ReactNode {
  const source = useSchemaSource();
  if (source.data) return <SchemaEditor latest={source.data} />;
  return (
    <Page title={TITLE}>
      <Loaded query={source}>{() => null}</Loaded>
    </Page>
  );
}
