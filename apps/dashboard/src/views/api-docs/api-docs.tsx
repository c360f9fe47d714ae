import { readSchema } from "@quarters/schema";
import { type ReactNode, useMemo } from "react";
import { Link, Redirect, useLocation } from "wouter";
import { Page } from "../../ui/page.tsx";
import { useSchemaSource } from "../../ui/schema-queries.ts";
import { Empty, ErrorNotice, Loaded } from "../../ui/states.tsx";
import { Tabs } from "../../ui/tabs.tsx";
import { CollectionDocs } from "./collection-docs.tsx";

function Collections({ source }: { source: object }): ReactNode {
  const [path] = useLocation();
  const { schema, faults } = useMemo(() => readSchema(source), [source]);
  if (!schema) return <ErrorNotice error={new Error(faults.map(({ message }) => message).join("; "))} />;
  const [first] = schema.entities;
  if (!first) {
    const design = (
      <Link className="button primary" href="~/dashboard/schema">
        Open the Schema Builder
      </Link>
    );
    return (
      <Empty title="No collections yet" action={design}>
        Each entity that you add gets an API, and a page here.
      </Empty>
    );
  }
  if (path === "/") return <Redirect to={`/${first.collection}`} replace />;
  const entity = schema.entities.find(({ collection }) => `/${collection}` === path);
  const tabs = Object.fromEntries(schema.entities.map(({ collection }) => [`/${collection}`, collection]));
  return (
    <>
      <Tabs label="Collections" tabs={tabs} />
      {entity ? <CollectionDocs entity={entity} /> : <Empty title="There is no such collection">Pick one above.</Empty>}
    </>
  );
}

export default function ApiDocs(): ReactNode {
  const schema = useSchemaSource();
  return (
    <Page title="API docs" lead="Each collection's fields and permissions, with calls to copy.">
      <Loaded query={schema}>{({ source }) => <Collections source={source} />}</Loaded>
    </Page>
  );
}
