import { shelf } from "../catalog.ts";
import type { Scenario } from "../types.ts";

/** Sums the 1,000 products of 20 shelves, by shelf. */
export const aggregate: Scenario = {
  name: "aggregate",
  request(n, rows) {
    const first = shelf(n, rows);
    const where = { shelf: { gte: first, lt: first + 20 } };
    const body = { where, groupBy: ["shelf"], select: { total: { sum: "price" } } };
    return { method: "POST", path: "/data/product/_aggregate", body };
  },
  check: ({ data }) => Array.isArray(data) && data[0]?.total === 22.5,
};
