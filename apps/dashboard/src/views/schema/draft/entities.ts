import { type EntityDocument, entitiesOf, entityOf, mapValues, patch, withEntities } from "./document.ts";
import { type Draft, recordRename, storedEntity, withoutKey } from "./draft.ts";
import { renameInFilters } from "./filters.ts";

/** Suggests a collection name for an entity: `BlogPost` gives `blog_posts`. */
export function collectionFor(name: string): string {
  const snake = name.replace(/([a-z\d])([A-Z])/g, "$1_$2").toLowerCase();
  if (/(ss|x|ch|sh)$/.test(snake)) return `${snake}es`;
  if (/[^aeiou]y$/.test(snake)) return `${snake.slice(0, -1)}ies`;
  return snake === "" || snake.endsWith("s") ? snake : `${snake}s`;
}

export function addEntity(draft: Draft, name: string, tableName: string): Draft {
  const entity: EntityDocument = { name, tableName, fields: {}, timestamps: true, softDelete: false };
  return { ...draft, document: withEntities(draft.document, [...entitiesOf(draft.document), entity]) };
}

/** References to the entity stay, and show as errors for the user to resolve. */
export function removeEntity(draft: Draft, name: string): Draft {
  const kept = entitiesOf(draft.document).filter((entity) => entity.name !== name);
  return {
    ...draft,
    document: withEntities(draft.document, kept),
    entityRenames: withoutKey(draft.entityRenames, name),
    fieldRenames: withoutKey(draft.fieldRenames, name),
  };
}

/** Changes an entity's name or collection, and updates everything that refers to either. */
export function renameEntity(draft: Draft, from: string, to: string, tableName: string): Draft {
  const { document } = draft;
  const oldTable = entityOf(document, from)?.tableName;
  const applyRename = (name: string): string => (name === from ? to : name);
  const entities = renameInFilters(document, ({ entity, field, kind }) =>
    kind === "via" && entity.name === from ? `${tableName}_via_${field}` : undefined,
  ).map((entity) => ({
    ...entity,
    ...(entity.name === from && { name: to, tableName }),
    fields: mapValues(entity.fields, (field) => patch(field, { entity: field.entity && applyRename(field.entity) })),
  }));
  return {
    ...draft,
    document: patch(withEntities(document, entities), {
      businessRules: document.businessRules?.map((rule) => patch(rule, { entities: rule.entities?.map(applyRename) })),
      routes:
        document.routes &&
        mapValues(document.routes, (route) =>
          route.collection === oldTable ? { ...route, collection: tableName } : route,
        ),
    }),
    entityRenames: recordRename(draft.entityRenames, from, to, storedEntity(draft, from)?.name),
    fieldRenames: new Map([...draft.fieldRenames].map(([name, renames]) => [applyRename(name), renames])),
  };
}

/**
 * An error message if saving would separate an entity from its records. The server matches an entity by its name, or
 * else by its collection, so some renames take two saves.
 */
export function identityFault(draft: Draft, { name, tableName }: EntityDocument): string | undefined {
  const origin = storedEntity(draft, name);
  const sameName = entityOf(draft.stored, name);
  if (sameName && sameName !== origin) {
    return `The saved schema has another entity called ${name}. Save without that one first, then use its name`;
  }
  if (origin && origin.name !== name && origin.tableName !== tableName) {
    return "To keep the records, change the name and the collection in two saves";
  }
  return undefined;
}
