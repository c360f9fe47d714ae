import { isSame } from "@quarters/schema/values";
import {
  type EntityDocument,
  entitiesOf,
  entityOf,
  type FieldDocument,
  type SchemaDocument,
  withEntities,
} from "./document.ts";

/** Maps a name in the draft to the stored name. Repeated renames of one item collapse into one entry. */
export type Renames = ReadonlyMap<string, string>;

/** A schema being edited, with the renames that relate it to the stored one. */
export interface Draft {
  version: number;
  stored: SchemaDocument;
  document: SchemaDocument;
  entityRenames: Renames;
  /** By the entity's name in the draft. */
  fieldRenames: ReadonlyMap<string, Renames>;
}

export const NO_RENAMES: Renames = new Map();

export function openDraft(version: number, source: object): Draft {
  const stored = source as SchemaDocument;
  return { version, stored, document: stored, entityRenames: NO_RENAMES, fieldRenames: new Map() };
}

export function isChanged({ stored, document, fieldRenames }: Draft): boolean {
  const order = (of: SchemaDocument): string[][] => entitiesOf(of).map(({ fields }) => Object.keys(fields));
  // Swapping the names of two identical fields leaves the document unchanged.
  const hasRenames = [...fieldRenames.values()].some((renames) => renames.size > 0);
  return hasRenames || !isSame(stored, document) || !isSame(order(stored), order(document));
}

/** The stored name behind a draft name. Undefined if the item stored under that name has been renamed. */
function originOf(renames: Renames, name: string): string | undefined {
  return renames.get(name) ?? ([...renames.values()].includes(name) ? undefined : name);
}

export function withoutKey<Value>(map: ReadonlyMap<string, Value>, key: string): Map<string, Value> {
  return new Map([...map].filter(([other]) => other !== key));
}

/** Records that `from` is now called `to`. `origin` is its stored name, if it has one. */
export function recordRename(renames: Renames, from: string, to: string, origin: string | undefined): Renames {
  const rest = withoutKey(renames, from);
  return origin === undefined || origin === to ? rest : rest.set(to, origin);
}

export function storedEntity(draft: Draft, name: string): EntityDocument | undefined {
  return entityOf(draft.stored, originOf(draft.entityRenames, name));
}

/** An entity's stored fields, under the names that they have once the migrations of a pasted schema have run. */
export function storedFields(draft: Draft, name: string): Map<string, FieldDocument> {
  const stored = storedEntity(draft, name);
  const fields = new Map(Object.entries(stored?.fields ?? {}));
  const applied = new Set(stored?.migrations?.map(({ version }) => version));
  for (const { version, changes } of entityOf(draft.document, name)?.migrations ?? []) {
    for (const step of applied.has(version) ? [] : changes) {
      const field = step.type === "renameField" && fields.get(step.from);
      if (field && fields.delete(step.from)) fields.set(step.to, field);
    }
  }
  return fields;
}

/** The stored name of a field, or undefined for a new one. */
export function fieldOrigin(draft: Draft, entity: string, name: string): string | undefined {
  const origin = originOf(draft.fieldRenames.get(entity) ?? NO_RENAMES, name);
  return origin !== undefined && storedFields(draft, entity).has(origin) ? origin : undefined;
}

export function editEntity(draft: Draft, name: string, edit: (entity: EntityDocument) => EntityDocument): Draft {
  const entities = entitiesOf(draft.document).map((entity) => (entity.name === name ? edit(entity) : entity));
  return { ...draft, document: withEntities(draft.document, entities) };
}
