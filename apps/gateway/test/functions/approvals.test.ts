import { expect, test } from "vitest";
import functions from "../../../../examples/approvals/functions.js?raw";
import schema from "../../../../examples/approvals/schema.json";
import { type Caller, newTenant } from "../kit.ts";

async function setUp(amount: number) {
  const { user, saved } = await newTenant({ ...schema, functions });
  expect(saved.warnings).toEqual([]);
  const reviewer = (uid: string) => user(uid, { role: "reviewer" });
  const [author, first, second] = [await reviewer("author"), await reviewer("first"), await reviewer("second")];
  await author.post("/data/requests", { id: "r", title: "A new kettle", amount });
  return {
    author,
    first,
    second,
    outsider: await user("outsider"),
    submit: () => author.patch("/data/requests/r", { state: "submitted" }),
    state: async () => (await author.get("/data/requests/r")).state,
  };
}

const review = (who: Caller, decision: string, comment?: string) =>
  who.send("POST", "/data/reviews", { request: "r", decision, comment });
const refusal = (id: string) => ({ status: 422, body: { detail: expect.stringMatching(`^${id}:`) } });

test("one approval settles a small request", async () => {
  const { first, submit, state } = await setUp(40);
  await submit();
  await review(first, "approve");
  expect(await state()).toBe("approved");
});

test("a large request needs two reviewers", async () => {
  const { first, second, submit, state } = await setUp(5000);
  await submit();
  await review(first, "approve");
  expect([(await review(first, "approve")).status, await state()]).toEqual([409, "submitted"]);
  await review(second, "approve");
  expect(await state()).toBe("approved");
});

test("a rejection needs a comment, and is final", async () => {
  const { author, first, second, submit, state } = await setUp(40);
  await submit();
  expect(await review(first, "reject")).toMatchObject(refusal("give-a-reason"));
  await review(first, "reject", "We have one");
  expect(await state()).toBe("rejected");
  expect((await review(second, "approve")).body.detail).toMatch(/submitted/);
  expect(await author.send("PATCH", "/data/requests/r", { state: "draft" })).toMatchObject(refusal("states"));
});

test("nobody gets around the reviewers", async () => {
  const { author, first, outsider, submit, state } = await setUp(40);
  const change = (data: object) => author.send("PATCH", "/data/requests/r", data);
  const approved = { title: "Mine", amount: 1, state: "approved" };
  expect(await author.send("POST", "/data/requests", approved)).toMatchObject(refusal("states"));
  expect((await review(first, "approve")).body.detail).toMatch(/submitted/);
  const operations = [
    { op: "create", collection: "reviews", data: { request: "later", decision: "approve" } },
    { op: "create", collection: "requests", data: { id: "later", title: "Mine", amount: 1 } },
  ];
  expect((await author.fails(422, "POST", "/batch", { operations })).detail).toMatch(/submitted/);
  await submit();
  expect(await change({ state: "approved" })).toMatchObject(refusal("states"));
  expect(await change({ amount: 900 })).toMatchObject(refusal("frozen"));
  expect(await author.send("DELETE", "/data/requests/r")).toMatchObject(refusal("frozen"));
  expect(await review(author, "approve")).toMatchObject(refusal("second-pair-of-eyes"));
  expect([(await review(outsider, "approve")).status, await state()]).toEqual([403, "submitted"]);
});
