import { stringifyExact } from "@quarters/schema/values";
import type { AuditEntry } from "@quarters/sdk";
import { Fragment, type ReactNode, useState } from "react";
import { useSearchParams } from "wouter";
import { useApp } from "../../session/session.ts";
import { pluralize, Timestamp } from "../../ui/format.tsx";
import { Paged } from "../../ui/paged.tsx";
import { useCollections } from "../../ui/schema-queries.ts";
import { Empty } from "../../ui/states.tsx";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { useDebounced } from "../admin-parts/use-debounced.ts";
import { AuditArchives } from "./audit-archives.tsx";

const TONES = { create: "badge success", update: "badge", delete: "badge danger" };
const MAX_VALUE = 500;

function shown(value: unknown): string {
  const text = stringifyExact(value ?? null);
  return text.length > MAX_VALUE ? `${text.slice(0, MAX_VALUE)}…` : text;
}

function changesOf({ changes, changeType }: AuditEntry): ReactNode {
  const fields = Object.entries(changes);
  return (
    <details>
      <summary>{pluralize(fields.length, "field")}</summary>
      <dl className="usage-changes mono">
        {fields.map(([field, change]) => (
          <Fragment key={field}>
            <dt>{field}</dt>
            <dd>
              {changeType !== "create" && <del>{shown(change.old)}</del>}
              {changeType === "update" && " → "}
              {changeType !== "delete" && <ins>{shown(change.new)}</ins>}
            </dd>
          </Fragment>
        ))}
      </dl>
    </details>
  );
}

const COLUMNS: TableColumn<AuditEntry>[] = [
  { title: "When", cell: ({ at }) => <Timestamp at={at} /> },
  { title: "Change", cell: ({ changeType }) => <span className={TONES[changeType]}>{changeType}</span> },
  { title: "Collection", cell: ({ entityType }) => entityType },
  { title: "Record", cell: ({ entityId }) => <code>{entityId}</code> },
  { title: "By", cell: ({ actor }) => <code>{actor}</code> },
  { title: "Fields", cell: changesOf },
];

export function AuditLog(): ReactNode {
  const { audit } = useApp().admin;
  const collections = useCollections();
  const [params, setParams] = useSearchParams();
  const [typed, setTyped] = useState(params.get("id") ?? "");
  const debounced = useDebounced(typed.trim());
  const collection = params.get("collection") || undefined;
  const id = (collection && debounced) || undefined;
  const empty = <Empty title="No changes">Each change to a record is listed here, with who made it.</Empty>;
  return (
    <>
      <div className="row">
        <select
          aria-label="Collection"
          value={collection ?? ""}
          onChange={(event) => setParams({ collection: event.target.value })}
        >
          <option value="">All collections</option>
          {collections.data?.map((listed) => (
            <option key={listed.collection}>{listed.collection}</option>
          ))}
        </select>
        {collection && (
          <input
            type="search"
            aria-label="Record id"
            placeholder="Record id"
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
          />
        )}
      </div>
      <Paged queryKey={["audit", "log", collection, id]} load={(cursor) => audit.list({ collection, id, cursor })}>
        {(items) => <Table label="Audit log" items={items} keyOf={({ seq }) => seq} columns={COLUMNS} empty={empty} />}
      </Paged>
      <AuditArchives />
    </>
  );
}
