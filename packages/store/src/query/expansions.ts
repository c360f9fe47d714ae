import { excerpt, LIMITS } from "@quarters/protocol";
import { isRelation, suggest } from "@quarters/schema";
import { TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { findRelation, type Relation } from "../filter/relation.ts";
import { badQuery, parseNameList } from "../filter/scope.ts";
import type { Context } from "../request/context.ts";

/** A relation to expand, with the nested relations to expand on its records. */
export interface Expansion {
  name: string;
  relation: Relation;
  inner: Expansion[];
}

function resolveRelation({ catalog, access }: Context, table: Table, name: string): Relation {
  const relation = findRelation(catalog, table, name);
  if (relation) {
    // `value` throws for a hidden reference, so the query is rejected even if the page turns out to be empty.
    access.value(new TableRow(relation.isReverse ? relation.target : table), relation.column);
    return relation;
  }
  const forward = access.readableFields(table).filter((known) => isRelation(table.column(known).field));
  const back = catalog.backlinks(table).filter((link) => access.canPossibly("read", link.table));
  const names = [
    ...forward,
    ...back.flatMap((link) => (access.readableFields(link.table).includes(link.column.name) ? link.names : [])),
  ];
  throw badQuery(`${table.entity.collection} has no relation ${excerpt(name)} to expand.${suggest(name, names)}`);
}

/** Reads `"album.artist,reviews"` into a tree. */
export function readExpansions(context: Context, table: Table, expand: string | string[] | undefined): Expansion[] {
  const roots: Expansion[] = [];
  let count = 0;
  for (const path of parseNameList(expand)) {
    const names = path.split(".");
    if (names.length > LIMITS.expandDepth) throw badQuery(`expand goes at most ${LIMITS.expandDepth} levels deep`);
    let [level, from] = [roots, table];
    for (const name of names) {
      let expansion = level.find((known) => known.name === name);
      if (!expansion) {
        if (++count > LIMITS.expandRelations)
          throw badQuery(`expand takes at most ${LIMITS.expandRelations} relations`);
        expansion = { name, relation: resolveRelation(context, from, name), inner: [] };
        level.push(expansion);
      }
      [level, from] = [expansion.inner, expansion.relation.target];
    }
  }
  return roots;
}

/** The relations that expansions follow, at every level. */
export function relationsOf(expansions: Expansion[]): Relation[] {
  return expansions.flatMap(({ relation, inner }) => [relation, ...relationsOf(inner)]);
}
