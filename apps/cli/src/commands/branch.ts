import { connect, describeTarget, TENANT_FLAGS } from "../connection.ts";
import { applyChange, type Change, LOSS_FLAGS, planLines, planOf } from "../schema/plan.ts";
import { confirm, YES } from "../terminal/confirm.ts";
import { withProgress } from "../terminal/progress.ts";
import { defineCommand, defineGroup, wholeNumber } from "./define.ts";
import { formatCreated, TTL_FLAG } from "./tenant.ts";

export const branch = defineGroup("branch", "List, make, promote or erase a tenant's branches", {
  list: defineCommand({
    name: "branch list",
    summary: "List the branches",
    flags: TENANT_FLAGS,
    async run({ flags, out }) {
      const { data } = await (await connect(flags)).admin.branches.list();
      out.list(data, ["name", "created_at", "ttl"]);
    },
  }),
  create: defineCommand({
    name: "branch create",
    summary: "Make a branch with the schema of main, and print its keys",
    args: ["<name>"],
    flags: { "copy-data": { description: "Copy the records too" }, ...TTL_FLAG, ...TENANT_FLAGS },
    async run({ args: [name], flags, out }) {
      const wanted = { name, copyData: flags["copy-data"], ttl: wholeNumber("ttl", flags.ttl) };
      const { branches } = (await connect(flags)).admin;
      const created = await withProgress("Copying", () => branches.create(wanted));
      out.result(created, formatCreated(`branch ${name}`, created.keys));
    },
  }),
  promote: defineCommand({
    name: "branch promote",
    summary: "Show the plan, and give another branch this one's schema",
    args: ["<name>"],
    flags: {
      to: { value: "name", description: "The branch that receives it (main)" },
      "dry-run": { description: "Only show the plan" },
      ...LOSS_FLAGS,
      ...TENANT_FLAGS,
    },
    async run({ args: [name], flags, out }) {
      const { to = "main" } = flags;
      const app = await connect(flags);
      const change: Change = {
        target: async () => `the branch ${to} of ${await describeTarget(app)}`,
        save: (options) => app.admin.branches.promote(name, { ...options, to }),
      };
      if (!flags["dry-run"]) return applyChange(change, { isGiven: flags["allow-data-loss"] }, out);
      const plan = await planOf(change);
      out.result(plan, planLines(plan).join("\n") || "Nothing to change.");
    },
  }),
  delete: defineCommand({
    name: "branch delete",
    summary: "Erase a branch with all its data",
    args: ["<name>"],
    flags: { ...YES, ...TENANT_FLAGS },
    async run({ args: [name], flags, out }) {
      const app = await connect(flags);
      if (!flags.yes) await confirm(`This erases the branch ${name} of ${await describeTarget(app)}.`, "add --yes");
      out.result(await withProgress("Erasing", () => app.admin.branches.delete(name)), `Erased the branch ${name}.`);
    },
  }),
});
