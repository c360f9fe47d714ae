import { expect } from "vitest";
import { createTestTenant } from "../../../../packages/testing/src/index.ts";
import type { Checks } from "../page.ts";
import { entity } from "./fixtures.ts";

const ITEM = entity("item", { name: "text" });

export const operations: Checks = {
  async "docs/audit-and-usage.md"(page) {
    await page.save({ ...ITEM, permissions: { read: ["public"], update: ["authenticated"] } });
    await page.app.collection("item").create({ id: "i", name: "a" });
    await page.tenant.as({ uid: "ada" }).collection("item").update("i", { name: "b" });
    const { data } = await page.run("audit.list");
    expect(data).toEqual([
      { ...page.shown("audit.list")[0], at: expect.any(String) },
      expect.objectContaining({ changeType: "create", entityId: "i" }),
    ]);

    await page.run("trackLLMExecution");
    expect(await page.app.admin.usage.get()).toMatchObject({
      ai: { calls: 1, promptTokens: 900, completionTokens: 40 },
      integrations: { calls: 1, errors: 1 },
    });
  },

  async "docs/backups.md"(page) {
    await page.save(ITEM);
    const record = await page.app.collection("item").create({ name: "Kept" });
    const { version } = await page.app.admin.schema.get();
    const { id } = await page.run("backups.create");
    expect((await page.app.admin.backups.list()).data).toMatchObject([{ id, kind: "manual" }]);
    expect((await page.app.admin.schema.get()).version).toBeGreaterThan(version);

    const { url, systemKey } = page.server;
    await using other = await createTestTenant({ baseUrl: url, systemKey });
    const env = { OLD_URL: url, OLD_KEY: page.tenant.keys.secret, ID: id, NEW_URL: url, NEW_KEY: other.keys.secret };
    await page.sh("$OLD_KEY", { env });
    const uploaded = await page.curl("backups/upload", { env });
    expect(await page.curl("$UPLOADED_ID", { env: { ...env, UPLOADED_ID: uploaded.id } })).toEqual({ success: true });
    expect((await other.admin.collection("item").list()).data).toEqual([record]);

    await page.run("86_400");
    expect((await page.app.admin.settings.get()).backups).toEqual({ every: 86_400, keep: 14 });
  },

  async "docs/branches.md"(page) {
    await page.save(ITEM);
    await page.app.collection("item").create({ name: "Copied" });
    const schema = entity("item", { name: "text", size: "integer" });
    const { dev, changes } = await page.run("branches.create", { given: { schema } });
    expect(changes).toMatchObject([{ type: "addField", field: "size" }]);
    expect(await page.records("item")).toMatchObject([{ name: "Copied", size: null }]);
    expect((await dev.collection("item").list()).data).toEqual(await page.records("item"));
  },

  async "docs/tenants.md"(page) {
    const { system, keys } = await page.run("tenants.create");
    expect((await page.send("GET /auth/me", undefined, keys.secret)).body.tenantId).toBe("acme");
    const types = { system: 'import("@quarters/sdk").Quarters["system"]' };
    const { failed } = await page.run("rollouts.start", { given: { system, schema: ITEM }, types });
    expect([failed, page.logged.at(-1)]).toEqual([[], "2 of 2"]);
    expect((await page.app.admin.schema.get()).data).toEqual([]);
  },
};
