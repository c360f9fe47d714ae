import "../logic/logic.css";
import type { Webhook } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link, Route, Switch } from "wouter";
import { useApp } from "../../session/session.ts";
import { ConfirmButton } from "../../ui/confirm-button.tsx";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { Deliveries } from "./deliveries.tsx";
import { NewWebhook } from "./new-webhook.tsx";

const ALL = <span className="muted">All</span>;

function Endpoints(): ReactNode {
  const app = useApp();
  const webhooks = useQuery({ queryKey: ["webhooks"], queryFn: () => app.admin.webhooks.list() });
  const [isAdding, setAdding] = useState(false);
  const columns: TableColumn<Webhook>[] = [
    { title: "URL", cell: ({ url }) => <p className="logic-text mono">{url}</p> },
    { title: "Collections", cell: ({ collections }) => collections?.join(", ") ?? ALL },
    { title: "Events", cell: ({ events }) => events?.join(", ") ?? ALL },
    { title: "Created", cell: ({ created_at }) => <Timestamp at={created_at} /> },
    {
      title: "Actions",
      kind: "actions",
      cell: ({ id, url }) => (
        <>
          <Link className="button quiet small" href={`/${id}`} aria-label={`Deliveries to ${url}`}>
            Deliveries
          </Link>
          <ConfirmButton
            label="Delete"
            subject={`the webhook to ${url}`}
            run={() => app.admin.webhooks.delete(id)}
            invalidates={["webhooks"]}
            done="Webhook deleted"
          >
            Its log goes too, and messages that are still waiting are never sent.
          </ConfirmButton>
        </>
      ),
    },
  ];
  const add = (
    <button type="button" className="button primary" onClick={() => setAdding(true)}>
      <Plus /> New webhook
    </button>
  );
  const empty = <Empty title="No webhooks">Add one to tell another service when records change.</Empty>;
  return (
    <Page title="Webhooks" lead="Each change is posted to your URL: signed, in order, and at least once." actions={add}>
      <Loaded query={webhooks}>
        {({ data }) => <Table label="Webhooks" items={data} keyOf={({ id }) => id} columns={columns} empty={empty} />}
      </Loaded>
      {isAdding && <NewWebhook onClose={() => setAdding(false)} />}
    </Page>
  );
}

export default function Webhooks(): ReactNode {
  return (
    <Switch>
      <Route path="/:id">{({ id }) => <Deliveries id={id} />}</Route>
      <Route component={Endpoints} />
    </Switch>
  );
}
