import { whole } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { send } from "../harness/send.ts";
import { compare, overHttp } from "../harness/turns.ts";
import type { Scenario } from "../harness/types.ts";
import { startBare } from "../servers/floor.ts";

const WORK = ["schedule-cancel", "get-schedule", "acquire-release", "hand-over", "is-locked"];

const scenario = (work: string, size: number): Scenario => ({
  request: (n) => ({ method: "GET", path: `/${work}/${size}/${n}` }),
  check: ({ right }) => right === true,
});

/** The rates of schedule and lock operations, with few and with many entries waiting. */
export async function coordination(run: Run): Promise<string> {
  const { rows, connections } = run.options;
  const worker = await startBare(run, "coordination", { ALARMS: "BenchAlarms", LOCKS: "BenchLocks" });
  run.afterPart(worker.stop);
  const sizes = [100, rows];
  for (const size of sizes) {
    for (let n = 0; n < size; n += 1000) await send(worker, { method: "POST", path: `/fill/${size}/${n}` });
  }
  const works = WORK.map((name) => ({
    name,
    // Both sizes run the same few functions in one process.
    warmCalls: 1500,
    contenders: sizes.map((size) => overHttp(`${whole(size)} waiting`, worker, scenario(name, size), connections)),
  }));
  return compare(run.options, works);
}
