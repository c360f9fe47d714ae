// Writes a small data folder and a backup as this release stores them, for every later release to open. Run it once for
// each new format, after `npm run build`: node apps/cli/test/compatibility/write-sample.ts format-2
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createClient } from "@quarters/sdk";
import { startServer } from "../../src/index.ts";

const SCHEMA = {
  entities: [
    {
      name: "Author",
      fields: { name: { type: "text", unique: true }, password: "text" },
      permissions: { read: ["public"] },
    },
    {
      name: "Book",
      softDelete: true,
      hooks: { beforeCreate: "stamp" },
      checks: ["price >= 0"],
      indexes: [["price", "published"]],
      permissions: { read: ["owner"], create: ["authenticated"] },
      fields: {
        title: { type: "text", searchable: true },
        price: { type: "decimal", precision: 2 },
        copies: "bigint",
        published: "timestamp",
        inPrint: "boolean",
        details: "json",
        stamp: "text",
        cover: "file",
        author: { type: "reference", entity: "Author", inverse: "books" },
        editors: { type: "references", entity: "Author", inverse: "edited" },
      },
    },
  ],
  functions: 'export function stamp({ record }) { record.stamp = "seen"; } export function nightly() {}',
};

const folder = join(import.meta.dirname, process.argv[2] ?? "");
// Not recursive: a sample that has been released is never written again.
mkdirSync(folder);
const data = mkdtempSync(join(tmpdir(), "quarters-sample-"));
const server = await startServer({ data });
const connect = (clientKey: string) => createClient({ baseUrl: server.url, clientKey });
const { keys } = await connect(server.systemKey).system.tenants.create({ id: "sample" });
const [admin, reader] = [connect(keys.secret), connect(keys.publishable)];
const account = { email: "reader@example.com", password: "a sample password" };

await admin.admin.schema.save(SCHEMA);
await admin.collection("author").create({ id: "a", name: "Émilie", password: "the author's password" });
await reader.auth.signUp(account);
const cover = await reader.files.upload(new File(["the cover"], "cover.txt", { type: "text/plain" }));
const book = { price: 12.5, copies: "9007199254740993", published: "2024-01-15T10:30:00Z", inPrint: true, author: "a" };
await reader
  .collection("book")
  .create({ ...book, id: "b", title: "Crème brûlée", details: { a: [1, null] }, cover: cover.id, editors: ["a"] });
await admin.collection("book").update("b", { price: 13 });
await admin.collection("book").create({ ...book, id: "gone", title: "Withdrawn" });
await admin.collection("book").delete("gone");
const schedule = await admin.admin.schedules.create({ when: "2140-01-01T00:00:00Z", callback: "nightly" });
const { lease } = (await admin.client.post("/locks/job/acquire", { ttl: 1 })) as { lease: number };
const branch = await admin.admin.branches.create({ name: "dev", copyData: true });
const backup = await admin.admin.backups.create();
const download = await fetch(`${server.url}/admin/backups/${backup.id}`, { headers: { "x-api-key": keys.secret } });

const records = {
  author: (await admin.collection("author").list()).data,
  book: (await admin.collection("book").list({ deleted: "include" })).data,
};
const facts = { keys, branchKeys: branch.keys, account, lease, scheduleId: schedule.id, backupId: backup.id, records };
writeFileSync(join(folder, "backup.quarters"), await download.bytes());
writeFileSync(join(folder, "facts.json"), `${JSON.stringify(facts, null, 2)}\n`);
await server.stop();
execFileSync("tar", ["-czf", join(folder, "data.tar.gz"), "--exclude=server.lock", "-C", data, "."]);
rmSync(data, { recursive: true });
