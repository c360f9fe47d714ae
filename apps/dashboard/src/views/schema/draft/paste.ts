import { isObject } from "@quarters/schema/values";
import { entitiesOf, entityOf, type SchemaDocument, withEntities } from "./document.ts";
import type { Draft } from "./draft.ts";

/** Adds the draft's other entities to the pasted ones, so that a pasted reference can point at them. */
export function withOtherEntities(pasted: unknown, document: SchemaDocument): unknown {
  if (isObject(pasted) && isObject(pasted.entities) && isObject(pasted.entities.definitions)) {
    const definitions = { ...document.entities.definitions, ...pasted.entities.definitions };
    return { ...pasted, entities: { ...pasted.entities, definitions } };
  }
  const listed: unknown = isObject(pasted) ? (pasted.entities ?? [pasted]) : pasted;
  // An app definition has `attributes` in place of `fields`, and is read on its own.
  if (!Array.isArray(listed) || !listed.every((item) => isObject(item) && "fields" in item)) return pasted;
  const others = entitiesOf(document).filter(({ name }) => !listed.some((item) => item.name === name));
  return { ...(isObject(pasted) && "entities" in pasted && pasted), entities: [...listed, ...others] };
}

/** True when a pasted document says how to validate. Reading it fills in defaults, which must not replace the draft's. */
export function setsValidation(pasted: unknown): boolean {
  return isObject(pasted) && ("validation" in pasted || (isObject(pasted.entities) && "validation" in pasted.entities));
}

interface PasteOptions {
  /** Whether to keep the entities that the pasted schema lacks. */
  keepOthers: boolean;
  takeValidation: boolean;
}

/** Merges a canonical document into the draft. Functions, routes and the like are kept unless it has its own. */
export function pasteInto(draft: Draft, pasted: SchemaDocument, { keepOthers, takeValidation }: PasteOptions): Draft {
  const entities = [...(keepOthers ? entitiesOf(draft.document) : []), ...entitiesOf(pasted)];
  const top = { ...draft.document, ...pasted, entities: (takeValidation ? pasted : draft.document).entities };
  const document = withEntities(top, entities);
  const migrationsOf = (of: SchemaDocument, name: string): number => entityOf(of, name)?.migrations?.length ?? 0;
  // A rename is kept if its new name still exists, unless the pasted entity declares its own migrations.
  const fieldRenames = [...draft.fieldRenames].map(([name, renames]) => {
    const declares = migrationsOf(document, name) > migrationsOf(draft.document, name);
    const fields = entityOf(document, name)?.fields ?? {};
    return [name, new Map([...renames].filter(([to]) => !declares && Object.hasOwn(fields, to)))] as const;
  });
  const entityRenames = new Map([...draft.entityRenames].filter(([to]) => entityOf(document, to)));
  return { ...draft, document, entityRenames, fieldRenames: new Map(fieldRenames) };
}
