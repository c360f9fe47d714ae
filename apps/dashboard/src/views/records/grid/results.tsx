import type { CollectionSchema } from "@quarters/sdk";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { pluralize } from "../../../ui/format.tsx";
import { ErrorNotice, Loading } from "../../../ui/states.tsx";
import { useScope } from "../scope.ts";
import type { Criteria } from "./criteria.ts";
import { Grid } from "./grid.tsx";
import { useLive } from "./use-live.ts";

/** With more rows, the grid would be taller than Firefox lets an element be. */
const MAX_ROWS = 400_000;

interface ResultsProps {
  schema: CollectionSchema;
  criteria: Criteria;
  empty: ReactNode;
}

/** The grid, or its loading, error or empty state, above a status line with the count. */
export function Results({ schema, criteria, empty }: ResultsProps): ReactNode {
  const { app, key } = useScope();
  const { collection } = schema;
  const { sort: _sort, ...selection } = criteria.query;
  const isLive = useLive(collection);
  const total = useQuery({
    queryKey: [...key, "grid", collection, criteria.key, "count"],
    queryFn: () => app.collection(collection).count(selection),
    placeholderData: keepPreviousData,
  });
  const failure = total.error && <ErrorNotice error={total.error} onRetry={() => total.refetch()} />;
  if (total.data === undefined) return failure || <Loading />;
  return (
    <>
      {failure}
      {total.data === 0 ? empty : <Grid schema={schema} criteria={criteria} count={Math.min(total.data, MAX_ROWS)} />}
      <div className="row spread muted records-status">
        <span role="status">
          {pluralize(total.data, criteria.showsDeleted ? "deleted record" : "record")}
          {total.data > MAX_ROWS && `. Filter or sort to reach those after the first ${MAX_ROWS.toLocaleString()}`}
        </span>
        <span className="records-live" data-live={isLive}>
          {isLive ? "Live" : "Not live"}
        </span>
      </div>
    </>
  );
}
