import { FIELD_TYPES, type MigrationStep } from "@quarters/schema/core";
import { type EntityDocument, entitiesOf, idOf, type SchemaDocument, withEntities } from "./document.ts";
import { type Draft, fieldOrigin, storedFields } from "./draft.ts";

/** Orders renames so that none overwrites a field that is still to be renamed. A swap uses a temporary name. */
function renameSteps(moves: Map<string, string>, taken: string[]): MigrationStep[] {
  const steps: MigrationStep[] = [];
  while (moves.size > 0) {
    const [from, to] = [...moves].find(([, to]) => !moves.has(to)) ?? ([...moves][0] as [string, string]);
    let stop = to;
    if (moves.has(to)) {
      for (stop = "swapped"; taken.includes(stop); ) stop += "_";
      moves.set(stop, to);
    }
    moves.delete(from);
    steps.push({ type: "renameField", from, to: stop });
  }
  return steps;
}

function stepsOf(draft: Draft, entity: EntityDocument): MigrationStep[] {
  const stored = storedFields(draft, entity.name);
  const moves = new Map<string, string>();
  const conversions: MigrationStep[] = [];
  for (const [name, { type }] of Object.entries(entity.fields)) {
    const origin = fieldOrigin(draft, entity.name, name);
    // The id is the same column under any name.
    if (origin === undefined || name === idOf(entity)) continue;
    if (origin !== name) moves.set(origin, name);
    const from = stored.get(origin)?.type ?? type;
    if (FIELD_TYPES[from] !== FIELD_TYPES[type]) conversions.push({ type: "changeType", field: name, from, to: type });
  }
  return [...renameSteps(moves, [...stored.keys(), ...Object.keys(entity.fields)]), ...conversions];
}

/** The document to save: the draft, with its renames and changes of type declared as the migration `version`. */
export function documentToSave(draft: Draft, version: string): SchemaDocument {
  const entities = entitiesOf(draft.document).map((entity) => {
    const changes = stepsOf(draft, entity);
    return changes.length > 0
      ? { ...entity, migrations: [...(entity.migrations ?? []), { version, changes }] }
      : entity;
  });
  return withEntities(draft.document, entities);
}
