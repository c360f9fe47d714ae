import { product } from "../catalog.ts";
import type { Scenario } from "../types.ts";

const SIZE = 20;

export const batch: Scenario = {
  name: "batch",
  request(n, rows) {
    const records = Array.from({ length: SIZE }, (_, at) => product(rows + n * SIZE + at));
    const operations = records.map((data) => ({ op: "create", collection: "product", data }));
    return { method: "POST", path: "/batch", body: { operations } };
  },
  check: ({ results }) => Array.isArray(results) && results.filter(({ status }) => status === 201).length === SIZE,
};
