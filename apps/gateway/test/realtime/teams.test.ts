import { expect, test } from "vitest";
import { setUp, signUp } from "./fixture.ts";
import { connect, subscriber } from "./socket.ts";

test("a change of an owner's teams resets the subscriptions that go by team, and no others", async () => {
  const tenant = await setUp();
  const [ann, bob] = [await signUp(tenant, "ann"), await signUp(tenant, "bob")];
  for (const account of [ann, bob]) await account.change({ teams: ["red"] });
  const socket = await connect(ann);
  const since = await socket.subscribe("plan");
  await socket.subscribe("task");
  await bob.post("/data/plan", { id: "a" });
  await bob.change({ teams: ["blue"] });
  await bob.post("/data/plan", { id: "b" });
  expect(await socket.drain()).toMatchObject([{ recordId: "a" }, { type: "reset", id: "plan" }]);
  expect(await (await subscriber(ann, "plan", { since })).events()).toEqual(["reset"]);
});

// Known to fail: the log has no entry for a new role. A "teams" entry whose actor is that user would do.
test("an account whose role changed while it was away is reset when it resumes", async () => {
  const tenant = await setUp();
  const ann = await signUp(tenant, "ann");
  await ann.change({ role: "editor" });
  await tenant.admin.post("/data/note", { id: "a" });
  const { seq: since, data } = await ann.get("/data/note");
  expect(data).toHaveLength(1);
  await ann.change({ role: "user" });
  expect(await (await subscriber(ann, "note", { since })).events()).toEqual(["reset"]);
});
