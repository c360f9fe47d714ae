import type { Delivery } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Paged } from "../../ui/paged.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { Empty, Loaded } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";

const BADGES = { pending: "badge warning", delivered: "badge success", failed: "badge danger" };

export function Deliveries({ id }: { id: string }): ReactNode {
  const { webhooks } = useApp().admin;
  const webhook = useQuery({ queryKey: ["webhooks", id], queryFn: () => webhooks.get(id) });
  const redeliver = useAction((delivery: string) => webhooks.redeliver(id, delivery), {
    invalidates: ["deliveries"],
    done: "Queued to be sent again",
    toastErrors: true,
  });
  const columns: TableColumn<Delivery>[] = [
    { title: "When", cell: ({ created_at }) => <Timestamp at={created_at} /> },
    { title: "Event", cell: ({ type }) => <code>{type}</code> },
    { title: "Status", cell: ({ status }) => <span className={BADGES[status]}>{status}</span> },
    {
      title: "Answer",
      cell: ({ responseStatus, error }) => <p className="logic-text">{error ?? responseStatus ?? "–"}</p>,
    },
    { title: "Change", kind: "number", cell: ({ seq }) => seq },
    { title: "Tries", kind: "number", cell: ({ attempts }) => attempts },
    {
      title: "Actions",
      kind: "actions",
      cell: (delivery) => (
        <RowButton
          label="Redeliver"
          subject={`change ${delivery.seq}`}
          disabled={delivery.status === "pending"}
          onClick={() => redeliver.isPending || redeliver.mutate(delivery.id)}
        />
      ),
    },
  ];
  const back = (
    <Link className="button" href="/">
      <ArrowLeft /> All webhooks
    </Link>
  );
  const empty = <Empty title="Nothing sent yet">The next change that matches appears here.</Empty>;
  return (
    <Page
      title="Deliveries"
      lead={webhook.data && <code className="logic-text">{webhook.data.url}</code>}
      actions={back}
    >
      <Loaded query={webhook}>
        {() => (
          <Paged queryKey={["deliveries", id]} load={(cursor) => webhooks.deliveries(id, { cursor })} every={2000}>
            {(items) => (
              <Table label="Deliveries" items={items} keyOf={(item) => item.id} columns={columns} empty={empty} />
            )}
          </Paged>
        )}
      </Loaded>
    </Page>
  );
}
