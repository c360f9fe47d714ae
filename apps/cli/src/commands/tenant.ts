import type { CreatedTenant } from "@quarters/sdk";
import { connectSystem, paginate, SYSTEM_FLAGS } from "../connection.ts";
import { confirm, YES } from "../terminal/confirm.ts";
import { columns } from "../terminal/output.ts";
import { withProgress } from "../terminal/progress.ts";
import { defineCommand, defineGroup, wholeNumber } from "./define.ts";

export const TTL_FLAG = { ttl: { value: "seconds", description: "Erase it after this long without use" } } as const;

export function formatCreated(what: string, { secret, publishable }: CreatedTenant["keys"]): string {
  const rows = [
    ["  Secret key", secret],
    ["  Publishable key", publishable],
  ];
  return `Made the ${what}. Its keys are shown only this once.\n\n${columns(rows)}`;
}

export const tenant = defineGroup("tenant", "List, make or erase tenants", {
  list: defineCommand({
    name: "tenant list",
    summary: "List the tenants",
    flags: SYSTEM_FLAGS,
    async run({ flags, out }) {
      const { tenants } = connectSystem(flags).system;
      const all = [];
      for await (const entry of paginate((paging) => tenants.list(paging))) all.push(entry);
      out.list(all, ["id", "created_at"]);
    },
  }),
  create: defineCommand({
    name: "tenant create",
    summary: "Make a tenant, and print its keys",
    args: ["<id>"],
    flags: { ...TTL_FLAG, ...SYSTEM_FLAGS },
    async run({ args: [id], flags, out }) {
      const ttl = wholeNumber("ttl", flags.ttl);
      const created = await connectSystem(flags).system.tenants.create({ id, ttl });
      out.result(created, formatCreated(`tenant ${id}`, created.keys));
    },
  }),
  delete: defineCommand({
    name: "tenant delete",
    summary: "Erase a tenant with all its data",
    args: ["<id>"],
    flags: { ...YES, ...SYSTEM_FLAGS },
    async run({ args: [id], flags, out }) {
      const { system, client } = connectSystem(flags);
      if (!flags.yes)
        await confirm(`This erases the tenant ${id} at ${client.baseUrl}, with its backups.`, "add --yes");
      out.result(await withProgress("Erasing", () => system.tenants.delete(id)), `Erased the tenant ${id}.`);
    },
  }),
});
