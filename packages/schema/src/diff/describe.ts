import type { Entity, Field, Index, Schema } from "../model.ts";
import { compact, isSame, stringifyExact } from "../values.ts";
import type { EntityPair, FieldPair } from "./pair.ts";

/** One step of a schema change, with a readable description. */
export interface Change {
  type: string;
  entity?: string;
  field?: string;
  description: string;
}

type Step = [type: string, description: string, field?: string];

function show(value: unknown): string {
  const text = value === undefined ? "unset" : stringifyExact(value);
  return text.length > 80 ? `${text.slice(0, 80).toWellFormed()}…` : text;
}

function differences<Shape extends object>(
  before: Shape,
  after: Shape,
  skipped: (keyof Shape)[],
): (keyof Shape & string)[] {
  const keys = new Set([...Object.keys(before), ...Object.keys(after)] as (keyof Shape & string)[]);
  return [...keys].filter((key) => !skipped.includes(key) && !isSame(before[key], after[key]));
}

function fieldSteps(entity: string, { before, after }: FieldPair): Step[] {
  if (!after) return before ? [["dropField", `Drop the field ${entity}.${before.name}`, before.name]] : [];
  const { name } = after;
  if (!before) {
    const fill = after.autoValue ? "a generated value" : after.default !== undefined && show(after.default);
    const fillNote = fill ? `, and fill stored records with ${fill}` : "";
    return [["addField", `Add the ${after.type} field ${entity}.${name}${fillNote}`, name]];
  }
  const steps: Step[] = [];
  if (before.name !== name) steps.push(["renameField", `Rename ${entity}.${before.name} to ${name}`, name]);
  if (before.type !== after.type) {
    steps.push([
      "changeType",
      `Change ${entity}.${name} from ${before.type} to ${after.type}, converting its values`,
      name,
    ]);
  }
  for (const key of differences<Field>(before, after, ["name", "type"])) {
    steps.push([
      "changeField",
      `Change ${key} of ${entity}.${name} from ${show(before[key])} to ${show(after[key])}`,
      name,
    ]);
  }
  return steps;
}

function listSteps<Item>(kind: string, before: Item[], after: Item[], label: (item: Item) => string): Step[] {
  const only = (items: Item[], others: Item[]): Item[] =>
    items.filter((item) => !others.some((other) => isSame(item, other)));
  return [
    ...only(before, after).map((item): Step => [`drop${kind}`, `Drop ${label(item)}`]),
    ...only(after, before).map((item): Step => [`add${kind}`, `Add ${label(item)}`]),
  ];
}

function entitySteps(before: Entity, after: Entity, fields: FieldPair[]): Step[] {
  const { name } = after;
  const renamed = new Map(fields.map((pair) => [pair.before?.name, pair.after?.name]));
  const indexes = before.indexes.map((index) => ({
    ...index,
    fields: index.fields.map((old) => renamed.get(old) ?? old),
  }));
  const indexLabel = (index: Index): string =>
    `the ${index.unique ? "unique " : ""}index ${index.name ? `${index.name} ` : ""}on ${name} (${index.fields.join(", ")})`;
  const options = differences(before, after, ["id", "fields", "indexes", "checks"]).map((key): Step => {
    if (key === "name") return ["renameEntity", `Rename the entity ${before.name} to ${name}`];
    if (key === "collection") return ["renameCollection", `Rename the collection ${before[key]} to ${after[key]}`];
    if (key === "timestamps" || key === "softDelete")
      return [key, `Turn ${key} ${after[key] ? "on" : "off"} for ${name}`];
    if (key === "migrations") return ["migrations", `Record the migrations of ${name}`];
    return ["changeEntity", `Change ${key} of ${name} from ${show(before[key])} to ${show(after[key])}`];
  });
  return [
    ...[{ before: before.id, after: after.id }, ...fields].flatMap((pair) => fieldSteps(name, pair)),
    ...listSteps("Index", indexes, after.indexes, indexLabel),
    ...listSteps("Check", before.checks, after.checks, (check) => `the check ${check.name} on ${name}`),
    ...options,
  ];
}

/**
 * Lists what differs between two schemas, one step for each thing. It is empty only when they are the same.
 *
 * @example
 * describeChanges(stored, next, pairSchemas(stored, next, () => []).entities);
 */
export function describeChanges(before: Schema, after: Schema, pairs: EntityPair[]): Change[] {
  const changes = pairs.flatMap((pair): Change[] => {
    const entity = (pair.after ?? pair.before)?.name;
    let steps: Step[] = [["dropEntity", `Drop the entity ${entity}`]];
    if (pair.after) {
      const added: Step = ["addEntity", `Add the entity ${entity}, as the collection ${pair.after.collection}`];
      steps = pair.before ? entitySteps(pair.before, pair.after, pair.fields) : [added];
    }
    return steps.map(([type, description, field]) => compact({ type, entity, field, description }));
  });
  for (const key of differences(before, after, ["entities"])) changes.push({ type: key, description: `Change ${key}` });
  if (changes.length === 0 && !isSame(before, after)) {
    changes.push({ type: "reorder", description: "Change the order of entities, fields or indexes" });
  }
  return changes;
}
