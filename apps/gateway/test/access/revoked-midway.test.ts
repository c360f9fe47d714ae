import { runInDurableObject } from "cloudflare:test";
import { expect, test, vi } from "vitest";
import { objectsOf, until } from "../coordination/kit.ts";
import { caller, newTenant } from "../kit.ts";

// A request that waits is checked again when it comes to write.

async function tenantWithSecondKey() {
  const tenant = await newTenant({ entities: [{ name: "Note", fields: { text: "text" } }] });
  const { id, key } = await tenant.admin.post("/admin/keys", { kind: "secret" });
  return { ...tenant, second: caller(key), revoke: () => tenant.admin.del(`/admin/keys/${id}`) };
}

/** A body that sends its first part, and the rest once `between` has run. The first part fills every buffer on the way. */
function interrupted(first: string, between: () => Promise<unknown>, rest: string) {
  const lines = (first.match(/[\s\S]{1,4096}/g) ?? []).map((text) => new TextEncoder().encode(text));
  return new ReadableStream<Uint8Array>({
    async pull(stream) {
      const next = lines.shift();
      if (next) return stream.enqueue(next);
      await between();
      stream.enqueue(new TextEncoder().encode(rest));
      stream.close();
    },
  });
}

test("a key that is revoked while it waits for a lock does not get it, and the lock is free", async () => {
  const tenant = await tenantWithSecondKey();
  const { admin, second, revoke } = tenant;
  const { lease } = await admin.post("/locks/report/acquire", { ttl: 60_000 });
  const { locks } = await objectsOf(tenant);
  const arrivals = await runInDurableObject(locks(), (object) => vi.spyOn(Object.getPrototypeOf(object), "acquire"));
  const waiting = second.send("POST", "/locks/report/acquire", { ttl: 60_000, wait: 30_000 });
  await until(() => expect(arrivals).toHaveBeenCalledOnce());
  await revoke();
  await admin.post("/locks/report/release", { lease });
  expect((await waiting).status).toBe(401);
  expect(await admin.get("/locks/report")).toEqual({ locked: false });
});

test("a key that is revoked while it uploads a backup adds none", async () => {
  const { admin, second, revoke } = await tenantWithSecondKey();
  await admin.createMany("note", Array(300).fill({ text: "x".repeat(10_000) }));
  const { id } = await admin.post("/admin/backups");
  const { text } = await admin.send("GET", `/admin/backups/${id}`);
  const before = await admin.get("/admin/backups");
  await second.fails(401, "POST", "/admin/backups/upload", interrupted(text.slice(0, -10), revoke, text.slice(-10)));
  expect(await admin.get("/admin/backups")).toEqual(before);
});
