import { stringifyExact } from "@quarters/schema/values";
import type { ReactNode } from "react";
import { useApp } from "../../session/session.ts";
import { useAction } from "../../ui/action.ts";
import { formatBytes, Timestamp } from "../../ui/format.tsx";
import { Paged } from "../../ui/paged.tsx";
import { RowButton } from "../../ui/row-button.tsx";
import { saveFile } from "../../ui/save-file.ts";
import { Table } from "../../ui/table.tsx";

/** The archive files of old entries. Renders nothing if there are none. */
export function AuditArchives(): ReactNode {
  const { audit } = useApp().admin;
  const download = useAction(
    async (name: string) => saveFile(name, new Blob([stringifyExact(await audit.archive(name))])),
    { toastErrors: true },
  );
  const button = (name: string): ReactNode => (
    <RowButton label="Download" subject={name} onClick={() => download.mutate(name)} />
  );
  return (
    <Paged queryKey={["audit", "archives"]} load={(cursor) => audit.archives({ cursor })}>
      {(items) => (
        <>
          {items.length > 0 && <h2>Older entries</h2>}
          <Table
            label="Older entries"
            items={items}
            keyOf={({ name }) => name}
            columns={[
              { title: "From", cell: ({ from }) => <Timestamp at={from} /> },
              { title: "To", cell: ({ to }) => <Timestamp at={to} /> },
              { title: "Size", kind: "number", cell: ({ bytes }) => formatBytes(bytes) },
              { title: "Actions", kind: "actions", cell: ({ name }) => button(name) },
            ]}
            empty={null}
          />
        </>
      )}
    </Paged>
  );
}
