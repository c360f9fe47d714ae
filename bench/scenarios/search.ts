import { shelf, wordOf } from "../catalog.ts";
import type { Scenario } from "../types.ts";

export const search: Scenario = {
  name: "search",
  request: (n, rows) => ({ method: "GET", path: `/data/product?search=${wordOf(shelf(n, rows))}` }),
  check: ({ data }) => Array.isArray(data) && data.length === 50 && data.every((product) => product.shelf === 0),
};
