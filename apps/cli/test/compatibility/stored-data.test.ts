// @module-tag slow
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createClient } from "@quarters/sdk";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../src/index.ts";
import { scratchFolder } from "../kit.ts";

// Each folder was written by write-sample.ts of an earlier release, and must never change.
const SAMPLES = readdirSync(import.meta.dirname).filter((name) => name.startsWith("format-"));

async function open(sample: string, withData: boolean) {
  const [data, folder] = [scratchFolder(), join(import.meta.dirname, sample)];
  if (withData) execFileSync("tar", ["-xzf", join(folder, "data.tar.gz"), "-C", data]);
  const server = await startServer({ data });
  onTestFinished(() => server.stop());
  const connect = (clientKey: string) => createClient({ baseUrl: server.url, clientKey });
  const facts = JSON.parse(readFileSync(join(folder, "facts.json"), "utf8"));

  /** The records are as they were, and all that is built on them still works. */
  async function expectWhole(keys: { secret: string; publishable: string }, hasPasswords = true) {
    const admin = connect(keys.secret);
    const [authors, books] = [admin.collection("author"), admin.collection("book")];
    expect((await authors.list()).data).toEqual(facts.records.author);
    expect((await books.list({ deleted: "include" })).data).toEqual(facts.records.book);
    expect((await books.list({ search: "creme" })).data).toMatchObject([{ id: "b" }]);
    expect((await authors.get("a", { expand: "books,edited" }))._expand).toMatchObject({
      books: [{ id: "b" }],
      edited: [{ id: "b" }],
    });
    const verified = await admin.client.post("/data/author/a/verify", {
      field: "password",
      value: "the author's password",
    });
    expect(verified).toEqual({ valid: true });
    const cover = await fetch(`${server.url}/data/book/b/files/cover`, { headers: { "x-api-key": keys.secret } });
    expect(await cover.text()).toBe("the cover");
    await expect(authors.create({ name: "Émilie" })).rejects.toMatchObject({ status: 409 });
    await expect(books.create({ price: -1 })).rejects.toMatchObject({ status: 422 });
    expect(await books.create({ title: "New" })).toMatchObject({ stamp: "seen" });
    if (!hasPasswords) return;
    const reader = connect(keys.publishable);
    await reader.auth.logIn(facts.account);
    expect((await reader.collection("book").list()).data).toMatchObject([{ id: "b" }]);
  }
  return { folder, facts, connect, expectWhole, operator: connect(server.systemKey) };
}

test.each(SAMPLES)("the data folder of %s opens whole", async (sample) => {
  const { facts, connect, expectWhole, operator } = await open(sample, true);
  const admin = connect(facts.keys.secret);
  expect((await operator.system.tenants.list()).data).toMatchObject([{ id: "sample" }]);
  await expectWhole(facts.keys);
  await expectWhole(facts.branchKeys, false);
  const history = await admin.admin.audit.list({ collection: "book", id: "b" });
  expect(history.data.map(({ changeType }) => changeType)).toEqual(["update", "create"]);
  expect(await admin.admin.schedules.get(facts.scheduleId)).toMatchObject({ callback: "nightly" });
  const { lease } = (await admin.client.post("/locks/job/acquire", { ttl: 1 })) as { lease: number };
  expect(lease).toBeGreaterThan(facts.lease);
  await admin.admin.backups.restore(facts.backupId);
  await expectWhole(facts.keys);
});

test.each(SAMPLES)("the backup of %s restores on a new installation", async (sample) => {
  const { folder, connect, expectWhole, operator } = await open(sample, false);
  const { keys } = await operator.system.tenants.create({ id: "elsewhere" });
  const { backups } = connect(keys.secret).admin;
  await backups.restore((await backups.upload(new Blob([readFileSync(join(folder, "backup.quarters"))]))).id);
  await expectWhole(keys);
});
