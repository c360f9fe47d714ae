// @module-tag slow
import { createWriteStream, openAsBlob, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { expect, test, vi } from "vitest";
import { createClient } from "../../../packages/sdk/src/index.ts";
import { call, launch, PATIENCE, scratchFolder } from "./kit.ts";

const ROWS = 8000;
const TENANTS = 60;
const OLD = ["Left", "Right"].map((name) => ({ name, fields: { note: { type: "text", searchable: true } } }));
const NEW = { name: "Other", fields: { note: "text" } };
const noteOf = (n: number) => `note${n} `.padEnd(500, ".");

async function start(QUARTERS_DATA: string) {
  const server = launch({ QUARTERS_DATA });
  const { url, systemKey } = await server.ready();
  const as = (clientKey: string) => createClient({ baseUrl: url, clientKey });
  async function kill() {
    process.kill(-server.pid, "SIGKILL");
    await server.gone();
  }
  return { url, as, kill, system: as(systemKey).system };
}

/** When a write-ahead log in the folder was last written. */
function lastLogWrite(folder: string) {
  const logs = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith("-wal"));
  return Math.max(...logs.map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0));
}

test("a server that is killed during a restore comes back wholly old or wholly new", async () => {
  const [folder, file] = [scratchFolder(), join(scratchFolder(), "backup.quarters")];
  const first = await start(folder);
  const source = first.as((await first.system.tenants.create({ id: "source" })).keys.secret);
  await source.admin.schema.save(OLD);
  for (let at = 0; at < ROWS; at += 500) {
    const operations = Array.from({ length: 500 }, (_, n) => ({ note: noteOf(at + n) })).flatMap((data) =>
      ["left", "right"].map((collection) => ({ op: "create", collection, data })),
    );
    await source.client.post("/batch", { operations });
  }
  const backup = await source.admin.backups.create();
  await pipeline((await source.admin.backups.download(backup.id)) as any, createWriteStream(file));

  const key = (await first.system.tenants.create({ id: "target" })).keys.secret;
  const target = first.as(key);
  await target.admin.schema.save(NEW);
  await target.collection("other").create({ note: "kept" });
  const whole = await openAsBlob(file);
  const refusal = { code: "invalid", message: expect.stringContaining("not a Quarters backup") };
  await expect(target.admin.backups.upload(new Blob(["other\n", whole]))).rejects.toMatchObject(refusal);
  const onProgress = vi.fn();
  const { id } = await target.admin.backups.upload(whole, { onProgress });
  expect(onProgress).toHaveBeenLastCalledWith({ loaded: whole.size, total: whole.size });

  const seeded = lastLogWrite(folder);
  const outcome = call(`${first.url}/admin/backups/${id}/restore`, key, "POST").catch(() => "cut off");
  await vi.waitUntil(() => lastLogWrite(folder) > seeded, { ...PATIENCE, interval: 5 });
  await first.kill();
  expect(await outcome).toBe("cut off");

  const app = (await start(folder)).as(key);
  async function state() {
    const notes: Record<string, unknown[]> = {};
    for (const name of Object.keys(((await app.admin.schema.source()).entities as any).definitions)) {
      notes[name] = [];
      for await (const { note } of app.collection(name.toLowerCase()).iterate({ limit: 1000 })) notes[name].push(note);
    }
    return notes;
  }
  const notes = Array.from({ length: ROWS }, (_, n) => noteOf(n));
  const [restored, found] = [{ Left: notes, Right: notes }, await state()];
  expect(found).toEqual("Other" in found ? { Other: ["kept"] } : restored);
  await app.admin.backups.restore(id);
  expect(await state()).toEqual(restored);
  expect((await app.collection("right").list({ search: "note7999" })).data).toHaveLength(1);
});

test("a rollout resumes after the server is killed, and changes each tenant once", async () => {
  const folder = scratchFolder();
  const first = await start(folder);
  const keys = new Map<string, string>();
  for (let n = 0; n < TENANTS; n++) keys.set(`t${n}`, (await first.system.tenants.create({ id: `t${n}` })).keys.secret);
  const tenants = [...keys.keys()];
  // Wide enough that a tenant takes a while.
  const schema = Array.from({ length: 30 }, (_, n) => ({ ...OLD[0], name: `Table${n}` }));
  const { id } = await first.system.rollouts.start({ schema, tenants });
  const next = await first.system.rollouts.start({ schema: [...schema, NEW], tenants });
  await vi.waitUntil(async () => (await first.system.rollouts.get(id)).applied > 0, { ...PATIENCE, interval: 5 });
  await first.kill();
  const killedAt = new Date().toISOString();

  const second = await start(folder);
  const whole = { total: TENANTS, applied: TENANTS, failed: [] };
  expect(await second.system.rollouts.wait(id, { interval: 50 })).toMatchObject(whole);
  const last = await second.system.rollouts.wait(next.id, { interval: 50 });
  expect([last, last.finished_at! > killedAt]).toMatchObject([whole, true]);
  for (const key of keys.values()) {
    const { version, data } = await second.as(key).admin.schema.get();
    expect([version, data.length]).toEqual([2, 31]);
  }
});
