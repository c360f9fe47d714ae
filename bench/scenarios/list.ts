import type { Scenario } from "../types.ts";

export const list: Scenario = {
  name: "list",
  request: () => ({ method: "GET", path: "/data/orders?limit=50" }),
  check: ({ data }) => Array.isArray(data) && data.length === 50,
};
