// @module-tag slow
import { expect, test } from "vitest";
import { call, launch, PATIENCE, scratchFolder } from "./kit.ts";

const SCHEMA = {
  functions: `export function shout({ record }) { while (record.title === "spin"); record.title = record.title.toUpperCase(); }
    export function count({ db, record }) { db.update("notes", record.id, { letters: record.title.length }); }`,
  entities: {
    definitions: {
      Note: {
        tableName: "notes",
        fields: { title: { type: "text" }, letters: { type: "integer" } },
        hooks: { beforeCreate: "shout", afterCreate: "count" },
      },
    },
  },
};

test("hooks run in the production bundle, which outlives a runaway", async () => {
  const { url, systemKey } = await launch({ QUARTERS_DATA: scratchFolder() }).ready();
  const { secret } = (await call(`${url}/system/tenants`, systemKey, "POST", { id: "hooked" })).body.keys;
  expect((await call(`${url}/admin/schema`, secret, "PUT", SCHEMA)).status).toBe(200);
  const create = (title: string) => call(`${url}/data/notes`, secret, "POST", { id: "n", title });
  expect(await create("spin")).toMatchObject({ status: 422, body: { code: "rejected" } });
  expect(await create("hello")).toMatchObject({ status: 201, body: { title: "HELLO" } });
  await expect.poll(async () => (await call(`${url}/data/notes/n`, secret)).body.letters, PATIENCE).toBe(5);
});
