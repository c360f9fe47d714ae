import { type CollectionSchema, QuartersError } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { Dialog } from "../../../ui/dialog.tsx";
import { Loaded } from "../../../ui/states.tsx";
import { hasSoftDelete, labelOf, type Row } from "../model.ts";
import { NEW_RECORD } from "../paths.ts";
import { useScope } from "../scope.ts";
import { History } from "./history.tsx";
import { RecordForm } from "./record-form.tsx";

interface RecordDrawerProps {
  schema: CollectionSchema;
  id: string;
  onClose(): void;
}

export default function RecordDrawer({ schema, id, onClose }: RecordDrawerProps): ReactNode {
  const { app, key, isAdmin } = useScope();
  const [tab, setTab] = useState("Fields");
  const isNew = id === NEW_RECORD;
  const load = async (): Promise<Row> => {
    const records = app.collection(schema.collection);
    try {
      return await records.get(id);
    } catch (error) {
      if (!(hasSoftDelete(schema) && error instanceof QuartersError && error.code === "not_found")) throw error;
      // A separate request, since a caller who may not delete is denied any read that asks for deleted records.
      return records.get(id, { deleted: "only" }).catch(() => Promise.reject(error));
    }
  };
  const query = useQuery({
    // Not under "records": the form keeps the version that it opened with.
    queryKey: ["record", ...key, schema.collection, id],
    queryFn: load,
    enabled: !isNew,
    gcTime: 0,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const title = isNew ? `New ${schema.name}` : query.data ? labelOf(schema, query.data) : schema.name;
  return (
    <Dialog title={title} shape="drawer" onClose={onClose}>
      {!isNew && isAdmin && (
        <div className="tabs records-drawer-tabs">
          {["Fields", "History"].map((name) => (
            <button key={name} type="button" aria-pressed={tab === name} onClick={() => setTab(name)}>
              {name}
            </button>
          ))}
        </div>
      )}
      {isNew || query.data ? (
        <RecordForm schema={schema} record={query.data} hidden={tab !== "Fields"} onClose={onClose} />
      ) : (
        <div className="dialog-body" hidden={tab !== "Fields"}>
          <Loaded query={query}>{() => null}</Loaded>
        </div>
      )}
      {tab === "History" && <History schema={schema} id={id} />}
    </Dialog>
  );
}
