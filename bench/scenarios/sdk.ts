import type { CollectionResource, LooseSchema } from "../../packages/sdk/src/index.ts";
import { order, orderId } from "../dataset.ts";
import type { Scenario } from "../types.ts";
import { create } from "./create.ts";
import { read } from "./read.ts";

/** A scenario's nth request, as an SDK call. */
export interface SdkScenario {
  rest: Scenario;
  call(orders: CollectionResource<LooseSchema, "orders">, n: number, rows: number): Promise<Record<string, unknown>>;
}

export const SDK_SCENARIOS: SdkScenario[] = [
  { rest: read, call: (orders, n, rows) => orders.get(orderId((n * 7919) % rows)) },
  { rest: create, call: (orders, n) => orders.create(order(n)) },
];
