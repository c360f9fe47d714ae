import { env } from "cloudflare:workers";
import { expect, test, vi } from "vitest";
import { deployWith } from "./access/kit.ts";
import { caller, newTenant } from "./kit.ts";

const permissions = { read: ["authenticated"], create: ["authenticated"], update: ["owner"], delete: ["owner"] };

test("a data request is one call to its tenant's object, and none to the registry", async () => {
  const tenant = await newTenant({ entities: [{ name: "Note", fields: { n: { type: "integer" } }, permissions }] });
  const user = caller(await tenant.token({ uid: "ann" }));
  const calls: (string | undefined)[] = [];
  const counted = (id: DurableObjectId) =>
    new Proxy(
      {},
      {
        get:
          (_, method: string) =>
          (...args: unknown[]) => {
            calls.push(id.name);
            return (env.TENANT.get(id) as any)[method](...args);
          },
      },
    );
  const registry = vi.fn();
  deployWith({
    TENANT: { idFromName: (name: string) => env.TENANT.idFromName(name), get: counted },
    REGISTRY: { get: registry, getByName: registry },
  });

  for (const client of [user, tenant.admin]) {
    for (const request of [
      () => client.post("/data/note", { id: client === user ? "a" : "b", n: 1 }),
      () => client.get("/data/note/a"),
      () => client.get("/data/note?where[n]=1"),
      () => client.patch("/data/note/a", { n: 2 }),
      () => client.post("/batch", { operations: [{ op: "create", collection: "note", data: { n: 3 } }] }),
    ]) {
      await request();
      expect(calls.splice(0)).toEqual([`${tenant.id}/main`]);
    }
  }
  expect(registry).not.toHaveBeenCalled();
});
