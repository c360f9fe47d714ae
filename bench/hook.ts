// Compares a create that has a before-hook with the same create on a tenant without functions.
//   npm run build && npx node bench/hook.ts [--rounds 5] [--seconds 3] [--connections 32]
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { startServer } from "../apps/cli/src/index.ts";
import { ROLE, SCHEMA } from "./dataset.ts";
import { runLoad, type Turn } from "./load.ts";
import { type Options, readOptions } from "./options.ts";
import { TABLE_HEAD, tableRow } from "./report.ts";
import { create } from "./scenarios/create.ts";
import { HOOKED_SCHEMA, hook } from "./scenarios/hook.ts";
import { send } from "./send.ts";
import type { Endpoint, Scenario } from "./types.ts";

/** Makes a tenant, and gives the way to reach it as a user. */
async function setUp(url: string, systemKey: string, scenario: Scenario, schema: unknown): Promise<Endpoint> {
  const as = (credential: string): Endpoint => ({ url, headers: { authorization: `Bearer ${credential}` } });
  const post = <Answer>(credential: string, path: string, body: unknown): Promise<Answer> =>
    send<Answer>(as(credential), { method: "POST", path, body });
  const { keys } = await post<{ keys: { secret: string } }>(systemKey, "/system/tenants", { id: scenario.name });
  await send(as(keys.secret), { method: "PUT", path: "/admin/schema", body: schema });
  const claims = { uid: "bench-user", role: ROLE, ttl: 3600 };
  const user = as((await post<{ access_token: string }>(keys.secret, "/auth/token", claims)).access_token);
  const answer = await send<Record<string, unknown>>(user, scenario.request(0, 0));
  if (!scenario.check(answer)) throw new Error(`${scenario.name} was answered with ${JSON.stringify(answer)}`);
  return user;
}

async function run(data: string, options: Options): Promise<void> {
  const { url, systemKey, stop } = await startServer({ data });
  try {
    const load = { ...options, request: (n: number) => create.request(n, 0) };
    const plain = { endpoint: await setUp(url, systemKey, create, SCHEMA), turns: [] as Turn[] };
    const hooked = { endpoint: await setUp(url, systemKey, hook, HOOKED_SCHEMA), turns: [] as Turn[] };
    // Round 0 warms up, and is not counted.
    for (let round = 0; round <= options.rounds; round++) {
      for (const { endpoint, turns } of round % 2 ? [hooked, plain] : [plain, hooked]) {
        const turn = await runLoad(endpoint, load);
        if (round > 0) turns.push(turn);
      }
    }
    console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.version}\n\n${TABLE_HEAD}`);
    console.log(tableRow(create.name, "quarters", plain.turns, plain.turns));
    console.log(tableRow(hook.name, "quarters", hooked.turns, plain.turns));
  } finally {
    await stop();
  }
}

const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
try {
  await run(scratch, readOptions(process.argv.slice(2)));
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
