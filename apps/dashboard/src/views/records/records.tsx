import "./records.css";
import type { CollectionSchema } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { Link, Redirect, useLocation } from "wouter";
import { useApp } from "../../session/session.ts";
import { Page } from "../../ui/page.tsx";
import { useCollections } from "../../ui/schema-queries.ts";
import { Empty, Loaded } from "../../ui/states.tsx";
import { CollectionView } from "./collection-view.tsx";
import { type Scope, ScopeContext } from "./scope.ts";
import { useViewer } from "./view-as/viewer.ts";
import { ViewAsButton, ViewerNotice } from "./view-as/viewer-controls.tsx";

export default function Records(): ReactNode {
  const collections = useCollections();
  if (collections.data?.length) return <Collections all={collections.data} />;
  const builder = (
    <Link className="button primary" href="~/dashboard/schema">
      Open the Schema Builder
    </Link>
  );
  return (
    <Page title="Records">
      <Loaded query={collections}>
        {() => (
          <Empty title="No collections yet" action={builder}>
            Describe your first entity, and its records will be here, with an API to match.
          </Empty>
        )}
      </Loaded>
    </Page>
  );
}

function Collections({ all }: { all: CollectionSchema[] }): ReactNode {
  const name = useLocation()[0].split("/")[1];
  const admin = useApp();
  const [viewer, setViewer] = useViewer();
  const allowed = useQuery({
    queryKey: ["schema", "viewer", viewer?.key],
    queryFn: async () => (await viewer?.app.client.get<{ data: CollectionSchema[] }>("/schema"))?.data,
    enabled: viewer !== undefined,
  });
  const collections = viewer ? allowed.data : all;
  const scope = useMemo(
    (): Scope | undefined =>
      collections && { app: viewer?.app ?? admin, key: ["records", viewer?.key ?? ""], collections, isAdmin: !viewer },
    [viewer, admin, collections],
  );
  if (!name) return <Redirect to={`/${all[0]?.collection}`} replace />;
  const [whole, schema] = [all, collections].map((list) => list?.find(({ collection }) => collection === name));

  const content = (): ReactNode => {
    if (!whole) return <Empty title={`There is no collection “${name}”`}>Pick one above.</Empty>;
    if (!scope) return <Loaded query={allowed}>{() => null}</Loaded>;
    if (!schema) return <Empty title="No access">The permissions of {whole.name} grant this caller nothing.</Empty>;
    return (
      <ScopeContext value={scope}>
        <CollectionView key={`${scope.key}/${name}`} schema={schema} />
      </ScopeContext>
    );
  };
  return (
    <Page title="Records" fill actions={<ViewAsButton onPick={setViewer} />}>
      <nav className="tabs records-tabs" aria-label="Collections">
        {all.map(({ collection }) => (
          <Link key={collection} href={`/${collection}`} aria-current={collection === name ? "page" : undefined}>
            {collection}
          </Link>
        ))}
      </nav>
      {viewer && <ViewerNotice viewer={viewer} whole={whole} allowed={schema} onStop={() => setViewer(undefined)} />}
      {content()}
    </Page>
  );
}
