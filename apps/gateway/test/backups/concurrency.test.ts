// @module-tag slow
import { expect, test } from "vitest";
import { crash, inside } from "../coordination/kit.ts";
import { type Caller, caller, newTenant } from "../kit.ts";
import { betweenParts, download, keysInBucket } from "./kit.ts";

const PAIRS = 60;
const fields = { amount: "integer", padding: "text" };
const LEDGER = ["Debit", "Credit"].map((name) => ({ name, fields }));
const inBoth = (operation: object) => ["debit", "credit"].map((collection) => ({ ...operation, collection }));
const amountsOf = async (admin: Caller, collection: string) =>
  (await admin.all(collection, { fields: "amount" })).map(({ id, amount }) => `${id} ${amount}`);

/** Two tables of 6 MB, so that a backup has three parts and each table is read across a wait. */
async function ledger() {
  const tenant = await newTenant(LEDGER);
  const records = Array.from({ length: PAIRS }, (_, id) => ({ id, amount: 0, padding: "x".repeat(100_000) }));
  for (const collection of ["debit", "credit"]) await tenant.admin.createMany(collection, records);
  let turn = 0;
  /** One transaction, which changes, deletes, makes again and adds the same records in both tables. */
  function transact() {
    const n = turn++;
    const operations = [
      ...[0, PAIRS - 1].flatMap((id) => inBoth({ op: "update", id: `${id}`, data: { amount: { $inc: 1 } } })),
      ...inBoth({ op: "create", data: { id: `new-${n}`, amount: n } }),
      ...(n < 8 ? inBoth({ op: "delete", id: `${n + 1}` }) : []),
      ...(n < 8 && n % 2 ? inBoth({ op: "create", data: { id: `${n + 1}`, amount: -n } }) : []),
    ];
    return tenant.admin.post("/batch", { operations });
  }
  return { ...tenant, transact };
}

async function whileWriting<Result>(transact: () => Promise<unknown>, work: Promise<Result>) {
  let isOver = false;
  const writers = [0, 1].map(async () => {
    // Writers in the same process would starve every timer, as no client on a socket can.
    while (!isOver) await transact().then(() => scheduler.wait(1));
  });
  return work.finally(() => {
    isOver = true;
    return Promise.all(writers);
  });
}

test("a backup under two-table transactions tears none, here or uploaded elsewhere", async () => {
  const { admin, transact } = await ledger();
  const spy = betweenParts(transact);
  const { id, bytes } = await whileWriting(transact, admin.post("/admin/backups"));
  spy.mockRestore();
  expect(bytes).toBeGreaterThan(10 * 1024 * 1024);
  const other = await newTenant();
  const uploaded = await other.admin.post("/admin/backups/upload", await download(admin, id));
  await other.admin.post(`/admin/backups/${uploaded.id}/restore`);
  await admin.post(`/admin/backups/${id}/restore`);

  const debits = await amountsOf(admin, "debit");
  for (const reader of [admin, other.admin]) expect(await amountsOf(reader, "credit")).toEqual(debits);
  const { amount } = await admin.get("/data/debit/0");
  expect(amount).toBeGreaterThanOrEqual(2);
  expect(debits.filter((line) => line.startsWith("new-"))).toHaveLength(amount);
});

test("a branch copied under two-table transactions tears none", async () => {
  const { admin, transact } = await ledger();
  const { keys } = await whileWriting(transact, admin.post("/admin/branches", { name: "copy", copyData: true }));
  const debits = await amountsOf(caller(keys.secret), "debit");
  expect(await amountsOf(caller(keys.secret), "credit")).toEqual(debits);
  expect(debits.length).toBeGreaterThanOrEqual(PAIRS - 4);
});

test.each([1, Number.POSITIVE_INFINITY])(
  "%d schema changes during a backup start it again, or end it",
  async (most) => {
    const { admin, id: tenantId } = await ledger();
    let changes = 0;
    const widened = (name: string) => LEDGER.map((entity) => ({ ...entity, fields: { ...fields, [name]: "text" } }));
    betweenParts(async () => changes < most && admin.put("/admin/schema", widened(`added${++changes}`)));
    const { status, body } = await admin.send("POST", "/admin/backups");
    if (most > 1) {
      expect([status, await keysInBucket(tenantId), await admin.get("/admin/backups")]).toEqual([
        409,
        [],
        { data: [] },
      ]);
      return;
    }
    await admin.put("/admin/schema", LEDGER);
    await admin.post(`/admin/backups/${body.id}/restore`);
    expect([(await admin.get("/data/debit/0")).added1, await admin.count("credit")]).toEqual([null, PAIRS]);
  },
);

test("of two restores at once one is refused", async () => {
  const { admin } = await ledger();
  const { id } = await admin.post("/admin/backups");
  const answers = await Promise.all([0, 1].map(() => admin.send("POST", `/admin/backups/${id}/restore`)));
  expect(answers.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect(await admin.count("debit")).toBe(PAIRS);
});

test("what a crash left of a restore or a backup is cleared away", async () => {
  const tenant = await newTenant(LEDGER);
  const rowsOf = (query: string) => inside(tenant.object(), ({ storage }) => storage.sql.exec(query).toArray());
  await rowsOf("CREATE TABLE _restoring_0 (a); INSERT INTO _backups (id, kind, since) VALUES ('cut', 'manual', 1)");
  await crash(tenant.object());
  expect(await tenant.admin.get("/admin/backups")).toEqual({ data: [] });
  expect(await rowsOf("SELECT name FROM sqlite_master WHERE name GLOB '_restoring*'")).toEqual([]);
  const { id } = await tenant.admin.post("/admin/backups");
  expect(await rowsOf("SELECT id FROM _backups")).toEqual([{ id }]);
});
