import { isObject, isSame, own } from "@quarters/schema/values";
import { entityOf, type SchemaDocument } from "./document.ts";
import type { Draft } from "./draft.ts";

function merge(base: unknown, mine: unknown, theirs: unknown, path: string[], conflicts: string[]): unknown {
  if (isObject(mine) && isObject(theirs)) {
    const old = isObject(base) ? base : {};
    const entries = [...new Set([...Object.keys(mine), ...Object.keys(theirs)])].map((key) => [
      key,
      merge(own(old, key), own(mine, key), own(theirs, key), [...path, key], conflicts),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (isSame(mine, base)) return theirs;
  if (!isSame(theirs, base) && !isSame(theirs, mine)) conflicts.push(path.join("."));
  return mine;
}

/** What the draft renames, and the other admin has since removed, renamed or migrated. */
function brokenRenames({ stored, entityRenames, fieldRenames }: Draft, theirs: SchemaDocument): string[] {
  const isNew = (name: string): boolean => !entityOf(stored, name) && entityOf(theirs, name) !== undefined;
  const entities = [...entityRenames].filter(([to, from]) => !entityOf(theirs, from) || isNew(to));
  const fields = [...fieldRenames].flatMap(([name, renames]) => {
    const origin = entityRenames.get(name) ?? name;
    const [before, after] = [entityOf(stored, origin), entityOf(theirs, origin)];
    const isAltered = (field: string): boolean =>
      !isSame(own(before?.fields ?? {}, field), own(after?.fields ?? {}, field));
    return [...renames].filter((names) => names.some(isAltered)).map(([, from]) => `${origin}.fields.${from}`);
  });
  return [...entities.map(([, from]) => from), ...fields];
}

/**
 * Reapplies a draft's edits to a newer version. `conflicts` lists what both changed; if any, the result is unusable.
 */
export function rebase(draft: Draft, version: number, source: object): { draft: Draft; conflicts: string[] } {
  const stored = source as SchemaDocument;
  const paths: string[] = [];
  const document = merge(draft.stored, draft.document, stored, [], paths) as SchemaDocument;
  const conflicts = [
    ...paths.map((path) => path.replace("entities.definitions.", "")),
    ...brokenRenames(draft, stored),
  ];
  return { draft: { ...draft, version, stored, document }, conflicts: [...new Set(conflicts)] };
}
