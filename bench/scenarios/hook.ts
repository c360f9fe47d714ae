import { order, SCHEMA } from "../dataset.ts";
import type { Scenario } from "../types.ts";
import { create } from "./create.ts";

/** The schema of `dataset.ts`, with a hook that changes each new record, so that it is validated a second time. */
export const HOOKED_SCHEMA = {
  functions: "export function shout({ record }) { record.name = record.name.toUpperCase(); }",
  entities: { definitions: { Order: { ...SCHEMA.entities.definitions.Order, hooks: { beforeCreate: "shout" } } } },
};

/** It is compared with `create` on a tenant without the hook, which stands in for the floor. */
export const hook: Scenario = {
  ...create,
  name: "hook",
  check: (answer) => create.check(answer) && answer.name === String(order(0).name).toUpperCase(),
};
