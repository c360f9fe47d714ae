import { failure, SQL_LIMITS } from "@quarters/protocol";
import type { StoreDeps } from "../request/context.ts";
import { Sql, sql } from "../sql/fragment.ts";

/** Taken for the size of a CTE, subquery or `json_each`, which the plan does not tell. */
const UNKNOWN_ROWS = 30;
/** A loop over all of a source, or over a range of it that no equality narrows. */
const WIDE_LOOP = /^(?:SCAN (?!CONSTANT ROW)(\S+)|SEARCH (\S+) .*\([^=]*\)$)/;

type Step = [id: number, parent: number, unused: number, detail: string];

/** Refuses a query whose plan nests scans so that it would hold up the tenant, since a running one cannot be stopped. */
export function requireBearablePlan({ database, catalog }: StoreDeps, { text, values }: Sql): void {
  const steps = [...database.rows<Step>(new Sql(`EXPLAIN QUERY PLAN ${text}`, values))];
  const children = Map.groupBy(steps, ([, parent]) => parent);
  const sizes = new Map<string, number>();
  const sizeOf = (source: string): number => {
    if (!source.startsWith("main.")) return UNKNOWN_ROWS;
    const table = catalog.collection(source.slice("main.".length));
    if (!sizes.has(source)) sizes.set(source, database.value<number>(sql`SELECT count(*) FROM ${table.sql}`) || 1);
    return sizes.get(source) as number;
  };
  const walk = (parent: number, outer: string[]): void => {
    const own = children.get(parent) ?? [];
    const loops = [...outer, ...own.flatMap(([, , , detail]) => WIDE_LOOP.exec(detail)?.slice(1).join("") ?? [])];
    if (loops.length > 1 && loops.reduce((rows, source) => rows * sizeOf(source), 1) > SQL_LIMITS.joinedRows) {
      const detail = `The query would try more than ${SQL_LIMITS.joinedRows} combinations of rows. Join on equal values, or index the field that a subquery looks up`;
      throw failure("too_large", detail);
    }
    for (const [id, , , detail] of own) walk(id, detail.startsWith("CORRELATED") ? loops : outer);
  };
  walk(0, []);
}
