import { isSame } from "@quarters/schema/values";
import {
  type EntityDocument,
  entitiesOf,
  entityOf,
  type FieldDocument,
  type SchemaDocument,
  withEntities,
} from "./document.ts";

/** From a name in the draft to the name that is stored. However often a thing is renamed, it has one entry. */
export type Renames = ReadonlyMap<string, string>;

/** A schema being edited, and what it takes to turn the stored one into it. */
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
  // Two like fields that swap their names leave the document as it was.
  const hasRenames = [...fieldRenames.values()].some((renames) => renames.size > 0);
  return hasRenames || !isSame(stored, document) || !isSame(order(stored), order(document));
}

/** The stored name that a name stands for. One that has passed to something else stands for nothing. */
function originOf(renames: Renames, name: string): string | undefined {
  return renames.get(name) ?? ([...renames.values()].includes(name) ? undefined : name);
}

export function withoutKey<Value>(map: ReadonlyMap<string, Value>, key: string): Map<string, Value> {
  return new Map([...map].filter(([other]) => other !== key));
}

/** Notes that `from`, which is stored as `origin` if at all, is now called `to`. */
export function noteRename(renames: Renames, from: string, to: string, origin: string | undefined): Renames {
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
