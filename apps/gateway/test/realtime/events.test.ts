import { expect, onTestFinished, test } from "vitest";
import { BASE_URL, workerFetch } from "../kit.ts";
import { MARKER, setUp } from "./fixture.ts";

/** Opens a stream, and gives a function that reads its next event, or undefined at its end. */
async function listen(path: string, headers: Record<string, string> = {}) {
  const response = await workerFetch(BASE_URL + path, { headers });
  expect(response.headers.get("content-type")).toBe("text/event-stream");
  const reader = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  onTestFinished(() => reader.cancel());
  let text = "";
  return async () => {
    while (!text.includes("\n\n")) {
      const { done, value } = await reader.read();
      if (done) return undefined;
      text += value;
    }
    const [block = "", ...rest] = text.split("\n\n");
    text = rest.join("\n\n");
    const field = (name: string) => new RegExp(`^${name}: (.*)$`, "m").exec(block)?.[1];
    return { event: field("event"), id: Number(field("id")), data: JSON.parse(field("data") as string) };
  };
}

test("a stream gives the changes of a filter, through eviction, and resumes from Last-Event-ID", async () => {
  const { admin, keys, evict } = await setUp();
  const { seq } = await admin.get("/data/task");
  const path = `/data/task/_changes?where[rank][gte]=5&since=${seq}&token=${keys.publishable}`;
  const next = await listen(path);
  expect(await next()).toMatchObject({ event: "subscribed", id: seq });
  await evict();
  const record = await admin.post("/data/task", { id: "a", rank: 5, title: "one\n\ndata: two" });
  await admin.post("/data/task", { rank: 1 });
  await admin.patch("/data/task/a", { rank: 1 });
  expect(await next()).toMatchObject({ event: undefined, id: seq + 1, data: { event: "create", record } });
  const leave = await next();
  expect(leave).toMatchObject({ id: seq + 3, data: { event: "leave", recordId: "a" } });

  const resumed = await listen(path, { "last-event-id": `${seq + 1}` });
  expect(await resumed()).toMatchObject({ event: "subscribed", id: seq + 1 });
  expect(await resumed()).toEqual(leave);
  const lost = await listen(path, { "last-event-id": "999999" });
  await lost();
  expect(await lost()).toMatchObject({ event: undefined, id: seq + 3, data: { type: "reset" } });
});

test("a stream keeps to its caller's rights, and ends with a problem when they end", async () => {
  const { admin } = await setUp();
  const { id, key } = await admin.post("/admin/keys", { kind: "publishable" });
  const next = await listen("/data/note/_changes", { "x-api-key": key });
  await next();
  await admin.createMany("note", [{ text: MARKER }, { id: "a", shared: true, secret: MARKER }]);
  const change = await next();
  expect(change?.data.recordId).toBe("a");
  expect(JSON.stringify(change)).not.toContain(MARKER);
  await admin.del(`/admin/keys/${id}`);
  expect(await next()).toMatchObject({ event: "problem", data: { problem: { status: 401 } } });
  expect(await next()).toBeUndefined();
});

test.each([
  [403, "report/_changes", {}],
  [404, "tusk/_changes", {}],
  [400, "task/_changes?where[titel]=x", {}],
  [400, "task/_changes?sort=title", {}],
  [400, "task/_changes", { "last-event-id": "soon" }],
])("%i answers %s %j", async (status, path, headers) => {
  const { visitor } = await setUp();
  expect(await visitor.fails(status, "GET", `/data/${path}`, undefined, headers)).toMatchObject({ status });
});
