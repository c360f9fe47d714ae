// @module-tag slow
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { call, launch, PATIENCE, scratchFolder } from "./kit.ts";

const ROWS = 20_000;
const NUMBERS = ["a", "b", "c", "d"];
const each = (value: unknown) => Object.fromEntries(NUMBERS.map((name) => [name, value]));
const OLD = { name: "Item", fields: { ...each("text"), note: "text" } };
const NEW = {
  name: "Item",
  fields: { ...each("integer"), remark: "text" },
  migrations: [{ version: "1", changes: [{ type: "renameField", from: "note", to: "remark" }] }],
};
const noteOf = (n: number) => `${n}`.padEnd(400, ".");

/** When a write-ahead log in the folder was last written. */
function lastLogWrite(folder: string) {
  const logs = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith("-wal"));
  return Math.max(...logs.map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0));
}

test("a server that is killed during a schema change comes back wholly old or wholly new", async () => {
  const settings = { QUARTERS_DATA: scratchFolder() };
  const first = launch(settings);
  const { url, systemKey } = await first.ready();
  const key = (await call(`${url}/system/tenants`, systemKey, "POST", { id: "crash" })).body.keys.secret;
  await call(`${url}/admin/schema`, key, "PUT", OLD);
  for (let start = 0; start < ROWS; start += 1000) {
    const operations = Array.from({ length: 1000 }, (_, at) => ({
      op: "create",
      collection: "item",
      data: { ...each(`${start + at}`), note: noteOf(start + at) },
    }));
    expect((await call(`${url}/batch`, key, "POST", { operations })).status).toBe(200);
  }

  // The table is larger than SQLite's cache, so the open transaction soon spills pages to disk.
  const seeded = lastLogWrite(settings.QUARTERS_DATA);
  const outcome = call(`${url}/admin/schema`, key, "PUT", NEW).catch(() => "cut off");
  await vi.waitUntil(() => lastLogWrite(settings.QUARTERS_DATA) > seeded, { ...PATIENCE, interval: 5 });
  process.kill(-first.pid, "SIGKILL");
  await first.gone();
  expect(await outcome).toBe("cut off");

  const second = await launch(settings).ready();
  async function expectWhole() {
    const { version, data } = (await call(`${second.url}/admin/schema`, key)).body;
    expect(data[0].fields.at(-1).name).toBe(version === 1 ? "note" : "remark");
    const records: any[] = [];
    for (let cursor: string | null | undefined; cursor !== null; ) {
      const { body } = await call(`${second.url}/data/item/_query`, key, "POST", { limit: 1000, cursor });
      records.push(...body.data.map(({ id, _version, _owner, created_at, updated_at, ...fields }: any) => fields));
      cursor = body.next;
    }
    const expected = (n: number) =>
      version === 1 ? { ...each(`${n}`), note: noteOf(n) } : { ...each(n), remark: noteOf(n) };
    expect(records).toEqual(Array.from({ length: ROWS }, (_, n) => expected(n)));
  }
  await expectWhole();
  expect((await call(`${second.url}/admin/schema`, key, "PUT", NEW)).body.version).toBe(2);
  await expectWhole();
});
