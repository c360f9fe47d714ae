import { expect, test } from "vitest";
import { ids, newTenant } from "../kit.ts";

test("an upsert does not tell which record holds a value that the caller may not read", async () => {
  const { user } = await newTenant({
    name: "Contact",
    fields: { phone: { type: "text", unique: true }, name: "text" },
    permissions: { create: ["authenticated"], read: ["authenticated"], update: ["authenticated"] },
    fieldPermissions: { phone: { read: ["owner"] } },
  });
  const [owner, other] = [await user("a"), await user("b")];
  await owner.post("/data/contact", { id: "holder", phone: "555" });
  expect(
    JSON.stringify(await other.fails(409, "POST", "/data/contact?onConflict=phone", { phone: "555" })),
  ).not.toContain("holder");
  expect((await owner.post("/data/contact?onConflict=phone", { phone: "555", name: "A" })).id).toBe("holder");
});

test("a made-up cursor does not tell what a soft-deleted record holds", async () => {
  const pages = [];
  for (const title of ["a", "z"]) {
    const { admin, visitor } = await newTenant({
      name: "Post",
      softDelete: true,
      fields: { title: "text" },
      permissions: { read: ["public"] },
    });
    await admin.createMany("post", [
      { id: "gone", title },
      { id: "m", title: "m" },
      { id: "n", title: "n" },
    ]);
    const { next } = await admin.query("post", { sort: "title", limit: 1, where: { id: { in: ["m", "n"] } } });
    const [tag, ridOfM] = JSON.parse(Buffer.from(next, "base64url").toString());
    await admin.del("/data/post/gone");
    const cursor = Buffer.from(JSON.stringify([tag, ridOfM - 1, [""]])).toString("base64url");
    pages.push(ids(await visitor.query("post", { sort: "title", cursor })));
  }
  expect(pages).toEqual([
    ["m", "n"],
    ["m", "n"],
  ]);
});
