import type { CollectionSchema } from "@quarters/sdk";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { writeJson } from "../../../ui/exact-json.ts";
import { Loaded } from "../../../ui/states.tsx";
import { idOf, ownFields, type Row } from "../model.ts";
import { useScope } from "../scope.ts";
import { Value } from "../value.tsx";

interface ConflictProps {
  schema: CollectionSchema;
  base: Row;
  onRebase(latest: Row): void;
}

/** Shows what someone else changed, before the user may reapply their edits on top. */
export function Conflict({ schema, base, onRebase }: ConflictProps): ReactNode {
  const { app, key } = useScope();
  const id = idOf(schema, base);
  const query = useQuery({
    queryKey: [...key, "latest", schema.collection, id],
    queryFn: () => app.collection(schema.collection).get(id),
    gcTime: 0,
  });
  return (
    <div className="notice warning records-conflict" role="alert">
      <strong>Someone else changed this record, so yours was not saved.</strong>
      <Loaded query={query}>
        {(latest) => (
          <>
            <ul>
              {ownFields(schema)
                .filter(({ name }) => writeJson(latest[name]) !== writeJson(base[name]))
                .map((field) => (
                  <li key={field.name}>
                    {field.name} is now <Value field={field} value={latest[field.name]} />
                  </li>
                ))}
            </ul>
            <button type="button" className="button" onClick={() => onRebase(latest)}>
              Put my edits on their version
            </button>
          </>
        )}
      </Loaded>
    </div>
  );
}
