import { shelf } from "../catalog.ts";
import type { Scenario } from "../types.ts";

export const expand: Scenario = {
  name: "expand",
  request: (n, rows) => ({ method: "GET", path: `/data/product?where[shelf]=${shelf(n, rows)}&expand=brand` }),
  check: ({ data }) => Array.isArray(data) && data.length === 50 && data[49]._expand.brand.name === "Brand 49",
};
