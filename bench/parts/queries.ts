import { product, seedCatalog, shelf, wordOf } from "../data/catalog.ts";
import type { Run } from "../harness/run.ts";
import { compare, overHttp } from "../harness/turns.ts";
import type { Scenario } from "../harness/types.ts";

const BATCH = 20;

const scenarios = (rows: number): Record<string, Scenario> => ({
  expand: {
    request: (n) => ({ method: "GET", path: `/data/product?where[shelf]=${shelf(n, rows)}&expand=brand` }),
    check: ({ data }) => Array.isArray(data) && data.length === 50 && data[49]._expand.brand.name === "Brand 49",
  },
  search: {
    request: (n) => ({ method: "GET", path: `/data/product?search=${wordOf(shelf(n, rows))}` }),
    check: ({ data }) => Array.isArray(data) && data.length === 50 && data.every((found) => found.shelf === 0),
  },
  aggregate: {
    request(n) {
      const where = { shelf: { gte: shelf(n, rows), lt: shelf(n, rows) + 20 } };
      const body = { where, groupBy: ["shelf"], select: { total: { sum: "price" } } };
      return { method: "POST", path: "/data/product/_aggregate", body };
    },
    check: ({ data }) => Array.isArray(data) && data[0]?.total === 22.5,
  },
  batch: {
    request(n) {
      const records = Array.from({ length: BATCH }, (_, at) => product(rows + n * BATCH + at));
      const operations = records.map((data) => ({ op: "create", collection: "product", data }));
      return { method: "POST", path: "/batch", body: { operations } };
    },
    check: ({ results }) => Array.isArray(results) && results.filter(({ status }) => status === 201).length === BATCH,
  },
});

/** Work that the floor has no answer to. */
export async function queries(run: Run): Promise<string> {
  const user = await seedCatalog(run);
  const works = Object.entries(scenarios(run.options.rows)).map(([name, scenario]) => ({
    name,
    contenders: [overHttp("quarters", user, scenario, run.options.connections)],
  }));
  return compare(run.options, works);
}
