import { CircleAlert, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "wouter";
import { Empty } from "../../../ui/states.tsx";
import { useBuilder } from "../builder.ts";
import { entitiesOf, entityOf } from "../draft/document.ts";
import { faultsAt } from "../draft/faults.ts";
import { Preview } from "../preview.tsx";
import { EntityEditor } from "./entity-editor.tsx";
import { NameDialog } from "./name-dialog.tsx";
import { tabOf } from "./tabs.ts";

/** The list of entities, the editor of the open one, and its JSON. */
export function Entities({ name, tab = "fields" }: { name?: string; tab?: string }): ReactNode {
  const { draft, output, faults } = useBuilder();
  const [isAdding, setAdding] = useState(false);
  const entities = entitiesOf(draft.document);
  const open = name === undefined ? entities[0] : entityOf(draft.document, name);
  const add = (
    <button type="button" className={entities.length > 0 ? "button" : "button primary"} onClick={() => setAdding(true)}>
      <Plus /> New entity
    </button>
  );
  return (
    <>
      {entities.length === 0 ? (
        <Empty title="No entities yet" action={add}>
          An entity is one kind of record, such as a Post or an Order.
        </Empty>
      ) : (
        <div className="schema-entities">
          <nav className="schema-list" aria-label="Entities">
            {entities.map((entity) => (
              <Link
                key={entity.name}
                href={`/entities/${entity.name}/${tabOf(tab)}`}
                aria-current={entity === open ? "page" : undefined}
              >
                <span>{entity.name}</span>
                {faultsAt(faults, entity.name).length > 0 && (
                  <CircleAlert className="error" role="img" aria-label="has faults" />
                )}
              </Link>
            ))}
            {add}
          </nav>
          {open ? (
            <>
              <EntityEditor key={open.name} entity={open} tab={tabOf(tab)} />
              <Preview title={`${open.name} as JSON`} value={entityOf(output, open.name)} />
            </>
          ) : (
            <Empty title={`There is no entity called ${name}`}>Pick one from the list.</Empty>
          )}
        </div>
      )}
      {isAdding && <NameDialog onClose={() => setAdding(false)} />}
    </>
  );
}
