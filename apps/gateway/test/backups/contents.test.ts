import { expect, test } from "vitest";
import { openSocket, receivers, until } from "../coordination/kit.ts";
import { type Caller, caller, ids, newTenant } from "../kit.ts";
import { download, NOTES, sdkOf } from "./kit.ts";

const SAMPLES: [field: unknown, ...values: unknown[]][] = [
  ["text", "", "тест 🙂", "a\u0000b", '\\\n["end","x"]\n\u2028'],
  ["string", "5"],
  ["varchar", "null"],
  ["email", "Ann@Example.com"],
  ["url", "https://example.com/a?b=c"],
  ["phone", "+49 30 123456"],
  ["uuid", "550e8400-e29b-41d4-a716-446655440000"],
  [{ type: "enum", values: ["a", "b"] }, "b"],
  ["integer", 0, -7, Number.MAX_SAFE_INTEGER],
  ["bigint", "9223372036854775807", "-9223372036854775808"],
  ["decimal", 5, 0.1 + 0.2, 1.7976931348623157e308, 5e-324],
  [{ type: "decimal", precision: 2 }, 9999999999999.99],
  ["boolean", true, false],
  ["timestamp", "2024-01-15T10:30:00Z"],
  ["datetime", "2024-01-15 10:30"],
  ["date", "2024-02-29"],
  ["time", "23:59:59.5"],
  ["duration", "PT1H30M"],
  ["json", "text", false, { a: { b: null } }],
  ["jsonb", { a: [1, "2"] }],
  ["array", [], [1, "a", null]],
  ["object", { a: 1 }],
  ["geolocation", { lat: -90, lng: 13.4 }],
];
const fields = Object.fromEntries(SAMPLES.map(([field], at) => [`f${at}`, field]));
const ENTITIES = [
  { name: "Sample", fields },
  { name: "Author", fields: { name: { type: "text", unique: true }, password: "text" }, softDelete: true },
  {
    name: "Book",
    fields: {
      title: { type: "text", searchable: true },
      author: { type: "reference", entity: "Author" },
      readers: { type: "references", entity: "Author" },
    },
    hooks: { beforeCreate: "shout" },
  },
];
const WHOLE = {
  entities: {
    definitions: Object.fromEntries(ENTITIES.map(({ name, ...entity }) => [name, entity])),
    validation: { strictMode: false },
  },
  functions: "export function shout({ record }) { record.title += '!'; }",
};

/** All that can be read, as text, so that no digit hides behind a parser. */
async function everything(admin: Caller) {
  const paths = ["/admin/schema/source", "/data/sample", "/data/author?deleted=include", "/data/book?expand=author"];
  const answers = await Promise.all(paths.map((path) => admin.send("GET", path)));
  return answers.map(({ status, text }) => `${status} ${text.replace(/"seq":\d+/, "")}`);
}

const WAYS: Record<string, (admin: Caller) => Promise<Caller>> = {
  async "restored over later writes"(admin) {
    const { id } = await sdkOf(admin).backups.create();
    await admin.del("/data/book/b");
    await admin.post("/data/book", { title: "Later lighthouse" });
    await admin.post("/data/author/gone/restore");
    await sdkOf(admin).backups.restore(id);
    return admin;
  },
  async "restored over another schema"(admin) {
    const { id } = await sdkOf(admin).backups.create();
    await admin.put("/admin/schema?allowDataLoss=true", NOTES);
    await sdkOf(admin).backups.restore(id);
    await admin.fails(404, "GET", "/data/note");
    return admin;
  },
  async "restored on another tenant"(admin) {
    const file = await download(admin, (await sdkOf(admin).backups.create()).id);
    const other = await newTenant({ name: "Book", fields: { isbn: { type: "text", searchable: true } } });
    await other.admin.post("/data/book", { isbn: "lighthouse" });
    const { id, kind } = await sdkOf(other.admin).backups.upload(new Blob([file]));
    expect(kind).toBe("uploaded");
    await sdkOf(other.admin).backups.restore(id);
    await other.evict();
    return other.admin;
  },
  async "copied to a branch"(admin) {
    return caller((await sdkOf(admin).branches.create({ name: "copy", copyData: true })).keys.secret);
  },
};

test.each(Object.entries(WAYS))("all comes back whole when %s", async (_name, carry) => {
  const source = await newTenant(WHOLE);
  const samples = [0, 1, 2, 3].map((n) => Object.fromEntries(SAMPLES.map((row, at) => [`f${at}`, row[n + 1]])));
  await source.admin.createMany("sample", samples);
  await source.admin.post("/data/sample", '{"unknown":{"n":1147386954405658704},"f18":[1147386954405658704]}');
  const authors = ["ann", "bob", "gone"].map((id) => ({ id, name: id, password: "Correct-horse-9" }));
  await source.admin.createMany("author", authors);
  await source.admin.del("/data/author/gone");
  await source.admin.post("/data/book", { id: "b", title: "The lighthouse", author: "ann", readers: ["bob", "ann"] });
  const before = await everything(source.admin);
  expect(before.filter((answer) => !answer.startsWith("200"))).toEqual([]);

  const admin = await carry(source.admin);
  expect(await everything(admin)).toEqual(before);
  expect(ids(await admin.query("book", { search: "lighthouse" }))).toEqual(["b"]);
  expect((await admin.post("/data/author/ann/verify", { field: "password", value: "Correct-horse-9" })).valid).toBe(
    true,
  );
  await admin.fails(409, "POST", "/data/author", { name: "ann" });
  await admin.fails(409, "DELETE", "/data/author/ann");
  await admin.del("/data/author/bob");
  expect((await admin.get("/data/book/b")).readers).toEqual(["ann"]);
  await admin.post("/data/author/gone/restore");
  const added = await admin.post("/data/book", { title: "New" });
  expect([added.title, ids(await admin.query("book"))]).toEqual(["New!", ["b", added.id]]);
  expect((await admin.put("/admin/schema", WHOLE)).changes).toEqual([]);
});

test("a tenant without a schema is backed up and restored", async () => {
  const { admin } = await newTenant();
  const { id } = await admin.post("/admin/backups");
  await admin.put("/admin/schema", NOTES);
  await admin.post(`/admin/backups/${id}/restore`);
  expect((await admin.get("/admin/schema")).data).toEqual([]);
});

test("seq never falls, and subscribers are told to reload", async () => {
  const tenant = await newTenant(NOTES);
  const { admin } = tenant;
  const { id } = await admin.post("/admin/backups");
  await admin.createMany("note", [{}, {}, {}]);
  const { seq } = await admin.query("note");
  const { frames } = await openSocket(tenant, "note");
  await admin.post(`/admin/backups/${id}/restore`);
  await admin.post("/data/note", { id: "after" });
  await until(() => expect(frames.slice(1)).toMatchObject([{ type: "reset" }, { type: "change", recordId: "after" }]));
  expect(frames[1].seq).toBeGreaterThan(seq);
  expect(frames[2].seq).toBeGreaterThan(frames[1].seq);
});

test("missing users come back, and no password, role or session is rewound", { tags: "slow" }, async () => {
  const { admin, visitor } = await newTenant(NOTES);
  const as = (name: string, password = "first-password") => ({ email: `${name}@example.com`, password });
  const [ann, bob, cy] = await Promise.all(["ann", "bob", "cy"].map((name) => visitor.post("/auth/signup", as(name))));
  const { id } = await admin.post("/admin/backups");
  await admin.patch(`/admin/users/${ann.user.uid}`, { password: "second-password", role: "editor" });
  for (const { user } of [bob, cy]) await admin.del(`/admin/users/${user.uid}`);
  const newCy = await visitor.post("/auth/signup", as("cy", "second-password"));

  await admin.post(`/admin/backups/${id}/restore`);
  for (const name of ["ann", "cy"]) await visitor.fails(401, "POST", "/auth/login", as(name));
  expect((await visitor.post("/auth/login", as("ann", "second-password"))).user.role).toBe("editor");
  expect((await visitor.post("/auth/login", as("bob"))).user.uid).toBe(bob.user.uid);
  for (const { access_token, refresh_token } of [ann, bob, cy]) {
    await caller(access_token).fails(401, "GET", "/auth/me");
    await visitor.fails(401, "POST", "/auth/refresh", { refresh_token });
  }
  expect((await caller(newCy.access_token).get("/auth/me")).user.uid).toBe(newCy.user.uid);
});

test("keys, settings, leases and deliveries are neither in a backup nor rewound by it", async () => {
  const tenant = await newTenant(NOTES);
  const { admin } = tenant;
  const endpoint = await receivers()(tenant, { collections: ["note"] });
  const jwtSecret = "a-secret-of-more-than-thirty-two-characters";
  await admin.patch("/admin/settings", { auth: { jwtSecret } });
  const revoked = await admin.post("/admin/keys", { kind: "secret" });
  const first = await admin.post("/locks/a/acquire", { ttl: 60_000 });
  await admin.post("/data/note", { id: "one" });
  const { id } = await admin.post("/admin/backups");
  const file = await download(admin, id);
  for (const secret of [jwtSecret, endpoint.secret, revoked.id]) expect(file).not.toContain(secret);

  await admin.del(`/admin/keys/${revoked.id}`);
  const added = await admin.post("/admin/keys", { kind: "secret" });
  const settings = await admin.patch("/admin/settings", { auth: { signup: false } });
  await admin.post("/locks/a/release", { lease: first.lease });
  const second = await admin.post("/locks/a/acquire", { ttl: 60_000 });
  await admin.post("/data/note", { id: "two" });
  await admin.post(`/admin/backups/${id}/restore`);

  await caller(revoked.key).fails(401, "GET", "/auth/me");
  expect(await caller(added.key).get("/admin/settings")).toEqual(settings);
  await admin.fails(409, "POST", "/data/note", {}, { "lock-fence": `a:${first.lease}` });
  await admin.post("/data/note", { id: "three" }, { "lock-fence": `a:${second.lease}` });
  expect((await endpoint.arrived(3)).map(({ data }) => data.recordId)).toEqual(["one", "two", "three"]);
});
