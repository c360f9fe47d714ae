import { order } from "../dataset.ts";
import type { Scenario } from "../types.ts";

export const create: Scenario = {
  name: "create",
  request: (n) => ({ method: "POST", path: "/data/orders", body: order(n) }),
  check: (answer) => typeof answer.id === "string" && answer.email === order(0).email,
};
