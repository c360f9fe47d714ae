import type { TenantInfo } from "@quarters/sdk";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { useSession, useSystem } from "../../session/session.ts";
import { Timestamp } from "../../ui/format.tsx";
import { Page } from "../../ui/page.tsx";
import { Paged } from "../../ui/paged.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { DeleteTenant, NewTenant } from "./tenant-dialogs.tsx";

export default function Tenants(): ReactNode {
  const { login, switchTo } = useSession();
  const { tenants } = useSystem();
  const [, navigate] = useLocation();
  const [isAdding, setAdding] = useState(false);
  const [deleting, setDeleting] = useState<string>();
  const open = (tenant: string): void => {
    switchTo({ key: login.key, tenant });
    navigate("~/dashboard/");
  };
  const columns: TableColumn<TenantInfo>[] = [
    {
      title: "Id",
      cell: ({ id }) => (
        <>
          <strong>{id}</strong> {id === login.tenant && <span className="badge success">You are here</span>}
        </>
      ),
    },
    { title: "Created", cell: ({ created_at }) => <Timestamp at={created_at} /> },
    {
      title: "Actions",
      kind: "actions",
      cell: ({ id }) => (
        <>
          <RowButton label="Open" subject={id} onClick={() => open(id)} />
          <RowButton label="Delete" subject={id} onClick={() => setDeleting(id)} />
        </>
      ),
    },
  ];
  const add = (
    <button type="button" className="button primary" onClick={() => setAdding(true)}>
      <Plus /> New tenant
    </button>
  );
  const empty = <Empty title="No tenants yet">Make one for each app or customer.</Empty>;
  return (
    <Page title="Tenants" lead="Each has its own schema, records, users and keys." actions={add}>
      <Paged queryKey={["tenants"]} load={(cursor) => tenants.list({ cursor })}>
        {(items) => <Table label="Tenants" items={items} keyOf={({ id }) => id} columns={columns} empty={empty} />}
      </Paged>
      {isAdding && <NewTenant onClose={() => setAdding(false)} />}
      {deleting && <DeleteTenant id={deleting} onClose={() => setDeleting(undefined)} />}
    </Page>
  );
}
