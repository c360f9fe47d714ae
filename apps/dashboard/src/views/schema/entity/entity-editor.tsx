import { CircleAlert, Pencil } from "lucide-react";
import { type ComponentType, type ReactNode, useState } from "react";
import { Link } from "wouter";
import { type EntityProps, useBuilder } from "../builder.ts";
import { type EntityDocument, patch } from "../draft/document.ts";
import { editEntity } from "../draft/draft.ts";
import { faultsAt } from "../draft/faults.ts";
import { FieldList } from "../field/field-list.tsx";
import { Permissions } from "../permissions/permissions.tsx";
import { Hooks } from "./hooks.tsx";
import { Indexes } from "./indexes.tsx";
import { NameDialog } from "./name-dialog.tsx";
import { Settings } from "./settings.tsx";
import { ENTITY_TABS, type EntityTab, tabOf } from "./tabs.ts";

const PANELS: Record<EntityTab, ComponentType<EntityProps>> = {
  fields: FieldList,
  permissions: Permissions,
  indexes: Indexes,
  hooks: Hooks,
  settings: Settings,
};

export function EntityEditor({ entity, tab }: { entity: EntityDocument; tab: EntityTab }): ReactNode {
  const { draft, faults: all, setDraft } = useBuilder();
  const [isRenaming, setRenaming] = useState(false);
  const faults = faultsAt(all, entity.name);
  const Panel = PANELS[tab];
  const change = (changes: Partial<EntityDocument>): void =>
    setDraft(editEntity(draft, entity.name, (old) => patch(old, changes)));
  return (
    <div className="card stack schema-editor">
      <div className="row spread">
        <div className="row">
          <h2>{entity.name}</h2>
          <code className="muted">/data/{entity.tableName}</code>
          {entity.managed && <span className="badge">Filled by Quarters</span>}
        </div>
        <button type="button" className="button quiet small" onClick={() => setRenaming(true)}>
          <Pencil /> Rename
        </button>
      </div>
      <nav className="tabs" aria-label={`Parts of ${entity.name}`}>
        {Object.entries(ENTITY_TABS).map(([key, title]) => (
          <Link key={key} href={`/entities/${entity.name}/${key}`} aria-current={key === tab ? "page" : undefined}>
            {title}
            {faults.some(({ path }) => tabOf(path[0]) === key) && (
              <CircleAlert className="error" role="img" aria-label="has faults" />
            )}
          </Link>
        ))}
      </nav>
      <Panel entity={entity} faults={faults} change={change} />
      {isRenaming && <NameDialog entity={entity} onClose={() => setRenaming(false)} />}
    </div>
  );
}
