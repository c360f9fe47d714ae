import { orderId } from "../dataset.ts";
import type { Scenario } from "../types.ts";

export const read: Scenario = {
  name: "read",
  // A prime stride spreads the reads over the whole table.
  request: (n, rows) => ({ method: "GET", path: `/data/orders/${orderId((n * 7919) % rows)}` }),
  check: (answer) => answer.id === orderId(0),
};
