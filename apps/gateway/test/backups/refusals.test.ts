import { env } from "cloudflare:workers";
import { expect, test } from "vitest";
import { type Caller, newTenant, system } from "../kit.ts";
import { download, keysInBucket, NOTES, resealed, sdkOf } from "./kit.ts";

async function backedUp() {
  const tenant = await newTenant({ name: "Note", fields: { text: { type: "text", unique: true }, data: "json" } });
  await tenant.admin.createMany("note", [{ text: "first", data: [1] }, { text: "second" }]);
  const { id } = await tenant.admin.post("/admin/backups");
  await tenant.admin.post("/data/note", { text: "later" });
  return { ...tenant, backup: id as string, file: await download(tenant.admin, id) };
}

const stateOf = (admin: Caller) => Promise.all(["/data/note", "/admin/schema"].map((path) => admin.get(path)));

type Damage = [name: string, damage: (file: string) => string, cause: string];
const DAMAGES: Damage[] = [
  ["a changed letter", (file) => file.replace("second", "sec0nd"), "checksum"],
  ["a lost line", (file) => file.replace(/\["row".*\n/, ""), "checksum"],
  ["a cut", (file) => file.slice(0, file.indexOf("second")), "ends too early"],
  ["a cut between lines", (file) => file.slice(0, file.indexOf('["end"')), "ends too early"],
  ["a newer format", (file) => resealed(file, (text) => text.replace('"format":1', '"format":2')), "newer Quarters"],
  ["another kind of file", () => "id,text\n1,first\n", "not a Quarters backup"],
];

test.each<Damage>([
  ...DAMAGES,
  ["no section of files", (file) => file.slice(0, file.lastIndexOf('["end"')), "ends too early"],
  ["more after its end", (file) => file + file, "after its end"],
])("an upload with %s is refused, and nothing is kept", async (_name, damage, cause) => {
  const { admin, file, id } = await backedUp();
  const before = [await admin.get("/admin/backups"), await keysInBucket(id)];
  expect((await admin.fails(422, "POST", "/admin/backups/upload", damage(file))).detail).toContain(cause);
  expect([await admin.get("/admin/backups"), await keysInBucket(id)]).toEqual(before);
});

const edited = (from: string | RegExp, to: string) => (file: string) =>
  resealed(file, (text) => text.replace(from, to));

test.each<Damage>([
  ...DAMAGES,
  ["a repeated unique value", edited("second", "first"), "unique"],
  ["malformed JSON in a field", edited('"[1]"', '"[1"'), "malformed JSON"],
  ["unknown members that are no object", edited(/("row",0(,\d+){3}),null/, '$1,"[1]"'), "malformed JSON"],
  ["an unknown type", edited('"type":"json"', '"type":"jsno"'), "schema does not load"],
  ["a row of no table", edited('["row",0', '["row",7'), "damaged"],
  ["a row number that would spoil seq", edited(/"row",0,\d+/, '"row",0,9007199254740991'), "out of range"],
])("a stored backup with %s is refused before anything is touched", async (_name, damage, cause) => {
  const { admin, file, id, backup } = await backedUp();
  const before = await stateOf(admin);
  const [key] = (await keysInBucket(id)) as [string];
  await env.STORAGE.put(key, damage(file));
  expect((await admin.fails(422, "POST", `/admin/backups/${backup}/restore`)).detail).toContain(cause);
  expect(await stateOf(admin)).toEqual(before);
  await env.STORAGE.put(key, file);
  await admin.post(`/admin/backups/${backup}/restore`);
  expect(await admin.count("note")).toBe(2);
});

test("backups are for their own branch's admin", async () => {
  const [tenant, other] = [await backedUp(), await newTenant(NOTES)];
  const path = `/admin/backups/${tenant.backup}`;
  const own = [`GET ${path}`, `DELETE ${path}`, `POST ${path}/restore`].map((route) => route.split(" "));
  for (const [method, route] of own) await other.admin.fails(404, method!, route!);
  for (const stranger of [tenant.visitor, await tenant.user("ann", { role: "admin" })]) {
    for (const [method, route] of [...own, ["GET", "/admin/backups"], ["POST", "/admin/backups"]]) {
      await stranger.fails(403, method!, route!);
    }
    await stranger.fails(403, "POST", "/admin/backups/upload", tenant.file);
  }
});

test("there is no dry run of a restore or a deletion, and asking for one does neither", async () => {
  const { admin, backup } = await backedUp();
  await admin.fails(400, "POST", `/admin/backups/${backup}/restore?dryRun=true`);
  await admin.fails(400, "DELETE", `/admin/backups/${backup}?dryRun=true`);
  expect([await admin.count("note"), (await admin.get("/admin/backups")).data.length]).toEqual([3, 1]);
});

test("deleting a backup or its tenant empties the bucket", async () => {
  const { admin, backup, id } = await backedUp();
  const { backups } = sdkOf(admin);
  const newer = await backups.create();
  expect((await backups.list()).data.map((listed) => listed.id)).toEqual([newer.id, backup]);
  await backups.delete(backup);
  await expect(backups.download(backup)).rejects.toMatchObject({ code: "not_found" });
  expect(await keysInBucket(id)).toHaveLength(1);
  await system.del(`/system/tenants/${id}`);
  expect(await keysInBucket(id)).toEqual([]);
});
