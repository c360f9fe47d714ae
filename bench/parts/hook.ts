import { order, SCHEMA, schemaWith } from "../data/orders.ts";
import { create } from "../data/scenarios.ts";
import type { Run } from "../harness/run.ts";
import { compare, overHttp } from "../harness/turns.ts";
import type { Scenario } from "../harness/types.ts";
import { newTenant, quarters } from "../servers/quarters.ts";

/** The hook changes each new record, so that it is validated a second time. */
const HOOKED_SCHEMA = {
  functions: "export function shout({ record }) { record.name = record.name.toUpperCase(); }",
  ...schemaWith({ hooks: { beforeCreate: "shout" } }),
};

const shouted: Scenario = {
  ...create,
  check: (answer) => create.check(answer) && answer.name === String(order(0).name).toUpperCase(),
};

/** A create that has a before-hook, beside the same create on a tenant without functions. */
export async function hook(run: Run): Promise<string> {
  const server = await run.shared(quarters);
  const { connections } = run.options;
  const contenders = [
    overHttp("no hook", (await newTenant(server, "plain", SCHEMA)).user, create, connections),
    overHttp("before-hook", (await newTenant(server, "hooked", HOOKED_SCHEMA)).user, shouted, connections),
  ];
  return compare(run.options, [{ name: "create", contenders }]);
}
