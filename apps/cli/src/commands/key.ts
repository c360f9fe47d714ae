import { BRANCH_FLAGS, connect, describeTarget } from "../connection.ts";
import { confirm, YES } from "../terminal/confirm.ts";
import { defineCommand, defineGroup } from "./define.ts";

export const key = defineGroup("key", "List, make or revoke a tenant's keys", {
  list: defineCommand({
    name: "key list",
    summary: "List the keys, without their values",
    flags: BRANCH_FLAGS,
    async run({ flags, out }) {
      const { data } = await (await connect(flags)).admin.keys.list();
      out.list(data, ["id", "kind", "name", "created_at"]);
    },
  }),
  create: defineCommand({
    name: "key create",
    summary: "Make a key, and print it this once",
    flags: {
      kind: { choices: ["publishable", "secret"], description: "Its kind (publishable)" },
      name: { value: "text", description: "A name to know it by" },
      ...BRANCH_FLAGS,
    },
    async run({ flags, out }) {
      const { kind = "publishable", name } = flags;
      const created = await (await connect(flags)).admin.keys.create({ kind, name });
      out.result(created, created.key);
    },
  }),
  delete: defineCommand({
    name: "key delete",
    summary: "Revoke a key, and the tokens made from it",
    args: ["<id>"],
    flags: { ...YES, ...BRANCH_FLAGS },
    async run({ args: [id], flags, out }) {
      const app = await connect(flags);
      if (!flags.yes) await confirm(`This revokes the key ${id} of ${await describeTarget(app)}.`, "add --yes");
      out.result(await app.admin.keys.delete(id), `Revoked the key ${id}.`);
    },
  }),
});
