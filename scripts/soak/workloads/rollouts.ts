import assert from "node:assert/strict";
import type { Server } from "../server.ts";
import { until } from "../until.ts";
import { storedEntities, times, type Workload } from "../workload.ts";

const TENANTS = times(8, (n) => `fleet-${n}`);

/** One schema after another goes out to a fleet. Each names its field after the version that it must become. */
export async function rollouts(server: Server): Promise<Workload> {
  const fleet = await Promise.all(TENANTS.map(async (id) => server.client(await server.tenant(id))));
  const { rollouts } = server.client().system;
  let started = 0;
  return {
    async step() {
      const schema = { name: "Thing", fields: { [`v${started + 1}`]: "text" } };
      const { id } = await rollouts.start({ schema, tenants: TENANTS, allowDataLoss: true });
      started++;
      const { applied } = await rollouts.wait(id, { interval: 20 });
      assert.equal(applied, TENANTS.length, "A rollout left tenants out");
    },
    async check() {
      await until("the rollout to finish", async () => (await rollouts.list()).data.every((r) => r.status === "done"));
      // A start whose answer was cut off may have been stored.
      if ((await fleet[0]?.admin.schema.get())?.version === started + 1) started++;
      for (const app of fleet) {
        assert.equal((await app.admin.schema.get()).version, started, "A tenant missed a rollout, or had it twice");
        if (started > 0)
          assert.deepEqual(Object.keys((await storedEntities(app)).Thing?.fields ?? {}), [`v${started}`]);
      }
    },
    finish: () => `${started} finished, each changing ${TENANTS.length} tenants once`,
  };
}
