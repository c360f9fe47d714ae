import { SCHEMA_LIMITS } from "../limits.ts";
import type { Field } from "../model.ts";
import type { Input } from "../read/input.ts";
import type { Attribute, Draft } from "./draft.ts";
import { USERS } from "./users.ts";

const KEYS = ["fromEntity", "toEntity", "fromKey", "toKey", "relationshipType"];
const TYPES = ["MANY_TO_ONE", "ONE_TO_MANY", "ONE_TO_ONE", "MANY_TO_MANY"] as const;
const MAX_RELATIONSHIPS = SCHEMA_LIMITS.entities * 20;

/** One end of a relationship, and the input that names its key. */
export interface End {
  draft: Draft;
  key: string;
  input: Input;
}

const attributeOf = ({ draft, key }: End): Attribute | undefined => draft.attributes.find(({ name }) => name === key);
const label = ({ draft, key }: End): string => `${draft.name}.${key}`;

/** The key's type, without its length. An id that has no attribute is text. */
function typeOf(end: End): string | undefined {
  const attribute = attributeOf(end);
  if (!attribute) return "text";
  return attribute.type && attribute.type.name + "[]".repeat(attribute.type.dimensions);
}

/** Makes the child's key a reference to the parent, and returns it. */
export function link(child: End, parent: End, onDelete?: Field["onDelete"]): Attribute | undefined {
  const attribute = attributeOf(child);
  const [childType, parentType] = [typeOf(child), typeOf(parent)];
  const reject = (end: End, problem: string): undefined => end.input.fault("relationship", problem);
  if (!attribute || child.key === child.draft.idName) {
    return reject(
      child,
      `would make the id ${label(child)} a reference. Add a column for it, or turn the relationship round`,
    );
  }
  if (child.draft.name === USERS)
    return reject(child, `would alter ${USERS}. Point at it from your own entity instead`);
  if (parent.key !== parent.draft.idName) {
    const { name, idName } = parent.draft;
    return reject(parent, `must point at the id of ${name}. Use "${idName}", or set its "idColumn" to "${parent.key}"`);
  }
  if (childType && parentType && childType !== parentType) {
    return reject(
      child,
      `joins ${label(child)} (${childType}) to ${label(parent)} (${parentType}). Make both ${parentType}`,
    );
  }
  const { entity = parent.draft.name, required, description, unique, default: fallback } = attribute.field;
  if (entity !== parent.draft.name) return reject(child, `names ${label(child)}, which already points at ${entity}`);
  const action = onDelete ?? attribute.field.onDelete;
  attribute.field = { type: "reference", entity, required, description, unique, default: fallback, onDelete: action };
  attribute.link ??= child.input;
  return attribute;
}

function readEnd(input: Input, side: "from" | "to", drafts: Draft[]): End | undefined {
  const name = input
    .get(`${side}Entity`)
    .required()
    .oneOf(
      drafts.map((draft) => draft.name),
      "entity",
    );
  const keyInput = input.get(`${side}Key`).required();
  const draft = drafts.find((each) => each.name === name);
  const key = draft && keyInput.oneOf([draft.idName, ...draft.attributes.map((each) => each.name)], "attribute");
  return draft && key ? { draft, key, input: keyInput } : undefined;
}

function joins({ attributes }: Draft, one: string, other: string): boolean {
  const targets = attributes.map(({ field }) => field.entity);
  return targets.includes(one) && targets.toSpliced(targets.indexOf(one), 1).includes(other);
}

/** Turns keys into references. MANY_TO_MANY adds none: it only requires a join entity that references both. */
export function readRelationships(input: Input, drafts: Draft[]): void {
  const manyToMany: [Input, string, string][] = [];
  for (const item of input.list(MAX_RELATIONSHIPS)) {
    if (!item.object(KEYS)) continue;
    const type = item.get("relationshipType").required().oneOf(TYPES, "relationship type");
    const [from, to] = [readEnd(item, "from", drafts), readEnd(item, "to", drafts)];
    if (!type || !from || !to) continue;
    if (type === "MANY_TO_MANY") {
      manyToMany.push([item.get("relationshipType"), from.draft.name, to.draft.name]);
      continue;
    }
    const isReversed = type === "ONE_TO_MANY" || (type === "ONE_TO_ONE" && from.key === from.draft.idName);
    const reference = isReversed ? link(to, from) : link(from, to);
    if (reference && type === "ONE_TO_ONE") reference.field.unique = true;
  }
  for (const [source, from, to] of manyToMany) {
    if (drafts.some((draft) => joins(draft, from, to))) continue;
    source.fault(
      "relationship",
      `needs a join entity. Add one with a MANY_TO_ONE relationship to ${from}, and one to ${to}`,
    );
  }
}
