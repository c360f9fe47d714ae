import { createClient } from "../../packages/sdk/src/index.ts";
import { ORDER, SCHEMA, schemaWith } from "../data/orders.ts";
import { table } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { makeMany } from "../harness/send.ts";
import { ownQuarters } from "../servers/quarters.ts";

const STEPS = [
  { name: "First schema", schema: SCHEMA },
  { name: "Add a field", schema: schemaWith({ fields: { ...ORDER.fields, coupon: "text" } }) },
];

/** Times rollouts to some tenants, and to ten times as many. The time for each tenant should stay the same. */
export async function rollouts(run: Run): Promise<string> {
  const { url, systemKey } = await ownQuarters(run);
  const { system } = createClient({ baseUrl: url, clientKey: systemKey });
  const lines = [];
  for (const count of [Math.floor(run.options.tenants / 10), run.options.tenants]) {
    const tenants = await makeMany(count, async (n) => {
      const id = `of-${count}-${n}`;
      await system.tenants.create({ id });
      return id;
    });
    for (const [at, { name, schema }] of STEPS.entries()) {
      const start = performance.now();
      const { id } = await system.rollouts.start({ schema, tenants });
      const { applied, failed } = await system.rollouts.wait(id, { interval: 25 });
      const elapsed = performance.now() - start;
      const { data } = await system.rollouts.results(id);
      if (applied !== count || data.some(({ version }) => version !== at + 1)) {
        throw new Error(`"${name}" reached ${applied} of ${count} tenants: ${JSON.stringify(failed[0] ?? data[0])}`);
      }
      lines.push([name, count, elapsed, (elapsed / count).toFixed(1)]);
    }
  }
  return table(["Rollout", "Tenants", "ms", "ms a tenant"], lines);
}
