import { builtinsOf, type Entity, type Field, isHashed } from "@quarters/schema/core";
import { own } from "@quarters/schema/values";
import type { ReactNode } from "react";
import { writeJson } from "../../ui/exact-json.ts";
import { Table, type TableColumn } from "../../ui/table.tsx";
import { Grants } from "../logic/grants.tsx";

function typeOf({ type, entity, items }: Field): string {
  if (entity) return `${type} → ${entity}`;
  return items ? `${type} of ${typeOf(items)}` : type;
}

function rulesOf(field: Field): string {
  return [
    field.required && "required",
    field.unique && "unique",
    field.min !== undefined && `min ${field.min}`,
    field.max !== undefined && `max ${field.max}`,
    field.enum && `one of ${field.enum.join(", ")}`,
    field.preset,
    field.pattern && `matches ${field.pattern}`,
    field.fields && `has ${field.fields.map(({ name }) => name).join(", ")}`,
    field.default !== undefined && `default ${writeJson(field.default)}`,
    field.autoValue && `filled with ${field.autoValue}`,
    field.searchable && "searchable",
    isHashed(field) && "hashed, and never read back",
  ]
    .filter(Boolean)
    .join(" · ");
}

export function FieldTable({ entity }: { entity: Entity }): ReactNode {
  const builtins = builtinsOf(entity);
  const columns: TableColumn<Field>[] = [
    { title: "Field", cell: ({ name }) => <code>{name}</code> },
    { title: "Type", cell: typeOf },
    {
      title: "Rules",
      cell: (field) => (
        <>
          {builtins.includes(field) && <span className="muted">Set by Quarters</span>}
          {field === entity.id && !field.required && <span className="muted">Made for you, unless you give one</span>}
          <p className="logic-text">{rulesOf(field)}</p>
          {field.description && <p className="hint">{field.description}</p>}
          {Object.entries(own(entity.fieldPermissions, field.name) ?? {}).map(([action, grants]) => (
            <div key={action} className="row">
              <span className="hint">Who may {action} it:</span> <Grants grants={grants} />
            </div>
          ))}
        </>
      ),
    },
  ];
  const fields = [entity.id, ...entity.fields, ...builtins];
  return <Table label="Field list" items={fields} keyOf={({ name }) => name} columns={columns} empty={null} />;
}
