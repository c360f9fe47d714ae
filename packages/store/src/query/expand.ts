import { failure, formatBytes, LIMITS } from "@quarters/protocol";
import { TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { joinRelation } from "../filter/relation.ts";
import type { Context } from "../request/context.ts";
import { sql } from "../sql/fragment.ts";
import { ByteBudget } from "./byte-budget.ts";
import type { Expansion } from "./expansions.ts";
import { assemble, project } from "./projection.ts";
import { scopeOf } from "./selection.ts";

/** More links than this cannot fit in a page, given about 50 bytes for the smallest record. */
const MAX_LINKS = 160_000;

/** A record as JSON text, with its `_rid`. */
export interface LoadedRecord {
  rid: number;
  json: string;
}

class PageOverflow extends Error {}

/** Loads the relations of many records at once, with two statements for each relation, however many records. */
class Expander {
  readonly #context: Context;
  readonly #bytes = new ByteBudget(LIMITS.pageBytes);
  #links = 0;

  constructor(context: Context) {
    this.#context = context;
  }

  /** Each record's JSON, with its `_expand`. */
  expand(table: Table, records: LoadedRecord[], expansions: Expansion[]): string[] {
    if (expansions.length === 0 || records.length === 0) return records.map(({ json }) => json);
    const loaded = expansions.map((expansion) => {
      const links = this.#linksOf(table, records, expansion);
      return { ...expansion, links, targets: this.#load(expansion, links) };
    });
    return records.map(({ rid, json }) => {
      let members = "";
      const truncated: string[] = [];
      for (const { name, relation, links, targets } of loaded) {
        const rids = links.get(rid) ?? [];
        if (rids.length > LIMITS.expandRecords) truncated.push(name);
        // Concatenation does not copy, so a record that many others share is in memory once until the page is built.
        let list = "";
        for (const target of rids.slice(0, LIMITS.expandRecords)) list += (list && ",") + targets.get(target);
        members += `${members && ","}"${name}":${relation.isMany ? `[${list}]` : list || "null"}`;
        if (members.length > LIMITS.pageBytes) throw new PageOverflow();
      }
      if (truncated.length > 0) members += `,"_truncated":${JSON.stringify(truncated)}`;
      return `${json.slice(0, -1)},"_expand":{${members}}}`;
    });
  }

  #linksOf(table: Table, records: LoadedRecord[], { relation }: Expansion): Map<number, number[]> {
    const scope = scopeOf(this.#context);
    const [parent, related] = [new TableRow(table, "p", true), scope.row(relation.target, true)];
    const { from, where, order } = joinRelation(scope, relation, parent, related);
    const first = sql`SELECT ${related.rid} AS rid FROM ${from} WHERE ${where} ORDER BY ${order} LIMIT ${LIMITS.expandRecords + 1}`;
    const statement = sql`SELECT p._rid, (SELECT json_group_array(rid) FROM (${first}))
      FROM json_each(${JSON.stringify(records.map(({ rid }) => rid))}) page CROSS JOIN ${parent.from} ON p._rid = page.value`;
    const links = new Map<number, number[]>();
    for (const [rid, list] of this.#context.database.rows<[number, string]>(statement)) {
      const rids: number[] = JSON.parse(list);
      links.set(rid, rids);
      this.#links += rids.length;
      if (this.#links > MAX_LINKS) throw new PageOverflow();
    }
    return links;
  }

  #load({ relation, inner }: Expansion, links: Map<number, number[]>): Map<number, string> {
    const { access, database } = this.#context;
    const rids = new Set([...links.values()].flatMap((list) => list.slice(0, LIMITS.expandRecords)));
    const row = new TableRow(relation.target, "t", true);
    const projection = project(access, row);
    const statement = sql`SELECT ${projection.select}, t._rid
      FROM json_each(${JSON.stringify([...rids])}) page CROSS JOIN ${row.from} ON t._rid = page.value`;
    const records: LoadedRecord[] = [];
    for (const values of database.rows(statement)) {
      const json = assemble(projection, values);
      if (!this.#bytes.spend(json)) throw new PageOverflow();
      records.push({ json, rid: values[projection.width] as number });
    }
    const expanded = this.expand(relation.target, records, inner);
    return new Map(records.map(({ rid }, at) => [rid, expanded[at] as string]));
  }
}

/** The JSON of as many of the records as fit a page with their expansions, and of at least one. */
export function expandPage(context: Context, table: Table, records: LoadedRecord[], expansions: Expansion[]): string[] {
  if (expansions.length === 0 || records.length === 0) return records.map(({ json }) => json);
  for (let count = records.length; count > 0; count >>= 1) {
    try {
      const budget = new ByteBudget(LIMITS.pageBytes);
      const expanded = new Expander(context).expand(table, records.slice(0, count), expansions);
      const page = expanded.filter((json) => budget.spend(json));
      if (page.length > 0) return page;
      break;
    } catch (error) {
      if (!(error instanceof PageOverflow)) throw error;
    }
  }
  throw failure("too_large", `One record with its expansions is over ${formatBytes(LIMITS.pageBytes)}. Expand less`);
}
