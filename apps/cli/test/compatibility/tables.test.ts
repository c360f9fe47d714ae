// @module-tag slow
import { execFileSync } from "node:child_process";
import { globSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { createClient } from "@quarters/sdk";
import { expect, test } from "vitest";
import { startServer } from "../../src/index.ts";
import { scratchFolder } from "../kit.ts";

const SAMPLES = readdirSync(import.meta.dirname).filter((name) => name.startsWith("format-"));

/** The definitions of Quarters' own tables, with their indexes and triggers, in the object of a tenant's `main`. */
function systemTables(data: string, tenantId: string) {
  for (const file of globSync(join(data, "**/*TenantDO/*.sqlite"))) {
    using database = new DatabaseSync(file);
    const rows = database.prepare("SELECT name, tbl_name, sql FROM sqlite_master ORDER BY name").all();
    if (!rows.some(({ name }) => name === "_tenant")) continue;
    const { id, branch } = database.prepare("SELECT id, branch FROM _tenant").get()!;
    if (id !== tenantId || branch !== "main") continue;
    return rows.map(({ name, tbl_name, sql }) => ({ name, table: tbl_name, sql: `${sql}`.replace(/\s+/g, " ") }));
  }
  throw new Error(`There is no object of ${tenantId}`);
}

// Each feature holds the SQL of its own tables. Editing it, instead of appending a step, would leave old tenants behind.
test.each(SAMPLES)("a tenant from %s ends up with the same tables as a new one", async (sample) => {
  const [data, folder] = [scratchFolder(), join(import.meta.dirname, sample)];
  execFileSync("tar", ["-xzf", join(folder, "data.tar.gz"), "-C", data]);
  const { keys } = JSON.parse(readFileSync(join(folder, "facts.json"), "utf8"));
  const server = await startServer({ data });
  const connect = (clientKey: string) => createClient({ baseUrl: server.url, clientKey });
  let oldId: string;
  try {
    oldId = (await connect(keys.secret).auth.me()).tenantId!;
    await connect(server.systemKey).system.tenants.create({ id: "new" });
  } finally {
    await server.stop();
  }
  const created = systemTables(data, "new").filter(({ table }) => !/^(_cf_|__miniflare|sqlite_)/.test(`${table}`));
  expect(created.length).toBeGreaterThan(20);
  const tables = new Set(created.map(({ table }) => table));
  expect(systemTables(data, oldId).filter(({ table }) => tables.has(table))).toEqual(created);
});
