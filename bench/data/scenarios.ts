// The three requests that the floor answers too.
import type { Scenario } from "../harness/types.ts";
import { order, orderId, spread } from "./orders.ts";

export function read(rows: number): Scenario {
  return {
    request: (n) => ({ method: "GET", path: `/data/orders/${orderId(spread(n, rows))}` }),
    check: ({ id }) => id === orderId(0),
  };
}

export const list: Scenario = {
  request: () => ({ method: "GET", path: "/data/orders?limit=50" }),
  check: ({ data }) => Array.isArray(data) && data.length === 50,
};

export const create: Scenario = {
  request: (n) => ({ method: "POST", path: "/data/orders", body: order(n) }),
  check: ({ id, email }) => typeof id === "string" && email === order(0).email,
};
