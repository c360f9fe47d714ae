import { isHashed } from "@quarters/schema/core";
import { filled, own } from "@quarters/schema/values";
import { renameInCheck } from "./checks.ts";
import { type EntityDocument, entityOf, type FieldDocument, idOf, patch, renameKey, withEntities } from "./document.ts";
import { type Draft, editEntity, fieldOrigin, NO_RENAMES, recordRename, withoutKey } from "./draft.ts";
import { renameInFilters } from "./filters.ts";

/** Adds a field, or replaces the one of that name. */
export function putField(draft: Draft, entity: string, name: string, field: FieldDocument): Draft {
  const entities = renameInFilters(draft.document, (member) =>
    member.kind === "inverse" && member.entity.name === entity && member.field === name
      ? (field.inverse ?? `${member.entity.tableName}_via_${name}`)
      : undefined,
  );
  const updated = { ...draft, document: withEntities(draft.document, entities) };
  return editEntity(updated, entity, (old) => ({ ...old, fields: { ...old.fields, [name]: field } }));
}

function renameWithin(entity: EntityDocument, from: string, to: string): EntityDocument {
  const applyRename = (name: string): string => (name === from ? to : name);
  return patch(entity, {
    idColumn: idOf(entity) === from ? to : entity.idColumn,
    fields: renameKey(entity.fields, from, to),
    fieldPermissions: entity.fieldPermissions && renameKey(entity.fieldPermissions, from, to),
    ownerField: entity.ownerField && applyRename(entity.ownerField),
    teamField: entity.teamField && applyRename(entity.teamField),
    indexes: entity.indexes?.map((index) => ({ ...index, fields: index.fields.map(applyRename) })),
    checks: entity.checks?.map((check) => ({ ...check, expression: renameInCheck(check.expression, from, to) })),
  });
}

/** Renames a field, and updates everything that refers to it. `to` must be unused. */
export function renameField(draft: Draft, entity: string, from: string, to: string): Draft {
  const field = own(entityOf(draft.document, entity)?.fields ?? {}, from);
  if (!field || from === to) return draft;
  const entities = renameInFilters(draft.document, (member) => {
    if (member.entity.name !== entity || member.field !== from || member.kind === "inverse") return undefined;
    return member.kind === "via" ? `${member.entity.tableName}_via_${to}` : to;
  }).map((each) => (each.name === entity ? renameWithin(each, from, to) : each));
  const origin = fieldOrigin(draft, entity, from);
  const renames = recordRename(draft.fieldRenames.get(entity) ?? NO_RENAMES, from, to, origin);
  const renamed = {
    ...draft,
    document: withEntities(draft.document, entities),
    fieldRenames: new Map(draft.fieldRenames).set(entity, renames),
  };
  // The name "password" alone makes a field hashed, and stored values must stay as they are.
  const hashedAs = (name: string): boolean =>
    isHashed({ name, type: field.type, hashed: field.hashed, preset: field.validation?.preset });
  if (origin === undefined || hashedAs(from) === hashedAs(to)) return renamed;
  return putField(renamed, entity, to, { ...field, hashed: hashedAs(from) });
}

/** Removes a field with its indexes. A permission or check that uses it stays, as an error for the user to resolve. */
export function removeField(draft: Draft, entity: string, name: string): Draft {
  const renames = withoutKey(draft.fieldRenames.get(entity) ?? NO_RENAMES, name);
  return editEntity({ ...draft, fieldRenames: new Map(draft.fieldRenames).set(entity, renames) }, entity, (old) =>
    patch(old, {
      fields: patch(old.fields, { [name]: undefined }),
      fieldPermissions: filled(patch(old.fieldPermissions ?? {}, { [name]: undefined })),
      indexes: filled(old.indexes?.filter(({ fields }) => !fields.includes(name))),
    }),
  );
}

export function moveField(draft: Draft, entity: string, name: string, by: -1 | 1): Draft {
  return editEntity(draft, entity, (old) => {
    const entries = Object.entries(old.fields);
    const at = entries.findIndex(([key]) => key === name);
    entries.splice(Math.max(0, at + by), 0, ...entries.splice(at, 1));
    return { ...old, fields: Object.fromEntries(entries) };
  });
}
