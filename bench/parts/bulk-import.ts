import { batches, csvOf, SCHEMA, storedOrder } from "../data/orders.ts";
import { runCallers } from "../harness/meter.ts";
import type { Run } from "../harness/run.ts";
import { send } from "../harness/send.ts";
import { compare } from "../harness/turns.ts";
import type { Turn } from "../harness/types.ts";
import { floorTenant, startFloor } from "../servers/floor.ts";
import { importCsv, newTenant, quarters } from "../servers/quarters.ts";

/** Rows a second of a CSV import, beside a bare object's bulk insert. Each turn fills a new tenant. */
export async function bulkImport(run: Run): Promise<string> {
  const { rows } = run.options;
  const records = [...batches(rows, 1000, storedOrder)];
  const [csv, bodies] = [csvOf(records.flat()), records.map((batch) => Buffer.from(JSON.stringify(batch)))];
  const [floor, server] = [await startFloor(run), await run.shared(quarters)];
  let made = 0;
  const once = async (fill: () => Promise<void>): Promise<Turn> => {
    const turn = await runCallers(1, 0, fill);
    return { ...turn, perSecond: turn.perSecond * rows };
  };
  const bare = async (): Promise<Turn> => {
    const tenant = await floorTenant(floor, `import-${made++}`, 0);
    await send(tenant, { method: "GET", path: "/calls" });
    return once(async () => {
      for (const body of bodies) await send(tenant, { method: "POST", path: "/seed", body });
    });
  };
  const ours = async (): Promise<Turn> => {
    const { admin } = await newTenant(server, `import-${made++}`, SCHEMA);
    return once(() => importCsv(admin, "orders", csv, rows));
  };
  const contenders = [
    { name: "floor", turn: bare },
    { name: "quarters", turn: ours },
  ];
  return compare(run.options, [{ name: "import, rows", contenders, warmCalls: 1 }]);
}
