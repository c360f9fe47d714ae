import type { CollectionSchema } from "@quarters/sdk";
import { Download, ListFilter, Plus, Trash2, Upload, X } from "lucide-react";
import { lazy, type ReactNode, Suspense, useState } from "react";
import { Link, useLocation } from "wouter";
import { Empty } from "../../ui/states.tsx";
import { OPERATORS, takesValue } from "./grid/conditions.ts";
import type { Criteria } from "./grid/criteria.ts";
import { useCriteria } from "./grid/criteria.ts";
import { Results } from "./grid/results.tsx";
import { SearchBox } from "./grid/search-box.tsx";
import { hasSoftDelete } from "./model.ts";
import { NEW_RECORD, openRecordId, recordPath } from "./paths.ts";
import { useScope } from "./scope.ts";

function FilterChips({ criteria: { conditions, set } }: { criteria: Criteria }): ReactNode {
  if (conditions.length === 0) return null;
  return (
    <div className="row">
      {conditions.map(({ field, operator, text }, at) => {
        const words = `${field} ${OPERATORS[operator]}${takesValue(operator) ? ` ${text || "empty"}` : ""}`;
        return (
          <button
            key={at}
            type="button"
            className="button small records-filter"
            aria-label={`Remove the filter ${words}`}
            onClick={() => set({ conditions: conditions.toSpliced(at, 1) })}
          >
            <span>{words}</span> <X />
          </button>
        );
      })}
    </div>
  );
}

const RecordDrawer = lazy(() => import("./form/record-drawer.tsx"));
const FilterDialog = lazy(() => import("./grid/filter-dialog.tsx"));
const ImportDialog = lazy(() => import("./transfer/import-dialog.tsx"));
const ExportDialog = lazy(() => import("./transfer/export-dialog.tsx"));

/** One collection: its toolbar and grid, and whatever is open over them. */
export function CollectionView({ schema }: { schema: CollectionSchema }): ReactNode {
  const { isAdmin } = useScope();
  const [, navigate] = useLocation();
  const criteria = useCriteria(schema);
  const [dialog, setDialog] = useState<"filter" | "import" | "export">();
  const close = (): void => setDialog(undefined);
  const id = openRecordId();

  const create = (
    <Link className="button primary" href={recordPath(schema, NEW_RECORD)}>
      <Plus /> New record
    </Link>
  );
  const clear = (
    <button type="button" className="button" onClick={() => criteria.set({ words: "", conditions: [] })}>
      Clear the search and filters
    </button>
  );
  const empty = (): ReactNode => {
    if (criteria.words || criteria.conditions.length > 0) return <Empty title="No record matches" action={clear} />;
    if (criteria.showsDeleted) return <Empty title="No deleted records">Those you delete can be restored here.</Empty>;
    if (!isAdmin) return <Empty title="No records that this caller may read" />;
    return <Empty title="No records yet">Add the first one, or import a file.</Empty>;
  };
  return (
    <>
      <div className="row">
        <SearchBox name={schema.collection} words={criteria.words} onChange={(words) => criteria.set({ words })} />
        <button type="button" className="button" onClick={() => setDialog("filter")}>
          <ListFilter /> Filter
        </button>
        {hasSoftDelete(schema) && (
          <button
            type="button"
            className="button records-toggle"
            aria-pressed={criteria.showsDeleted}
            onClick={() => criteria.set({ showsDeleted: !criteria.showsDeleted })}
          >
            <Trash2 /> Deleted
          </button>
        )}
        <span className="records-gap" />
        {isAdmin && (
          <button type="button" className="button" onClick={() => setDialog("import")}>
            <Upload /> Import
          </button>
        )}
        <button type="button" className="button" onClick={() => setDialog("export")}>
          <Download /> Export
        </button>
        {create}
      </div>
      <FilterChips criteria={criteria} />
      <Results schema={schema} criteria={criteria} empty={empty()} />
      <Suspense>
        {id !== undefined && (
          <RecordDrawer key={id} schema={schema} id={id} onClose={() => navigate(recordPath(schema))} />
        )}
        {dialog === "filter" && <FilterDialog schema={schema} criteria={criteria} onClose={close} />}
        {dialog === "import" && <ImportDialog schema={schema} onClose={close} />}
        {dialog === "export" && <ExportDialog schema={schema} query={criteria.query} onClose={close} />}
      </Suspense>
    </>
  );
}
