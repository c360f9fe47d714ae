import { beforeAll, expect, test } from "vitest";
import { type Caller, caller, newTenant } from "../kit.ts";

let admin: Caller;

beforeAll(async () => {
  const fields = { title: { type: "text", required: true }, n: { type: "integer" } };
  ({ admin } = await newTenant([
    { name: "Note", fields },
    { name: "Log", fields, generateRoutes: { delete: false } },
  ]));
});

test.each<[string, string, unknown, number, string]>([
  ["POST", "/data/note", '{"title":', 400, "not valid JSON"],
  ["POST", "/data/note", undefined, 400, "empty"],
  ["POST", "/data/note", Uint8Array.from(Buffer.from('{"title":"café"}', "latin1")), 400, "UTF-8"],
  ["POST", "/data/note", Uint8Array.from(Buffer.from('\ufeff{"title":"a"}', "utf16le")), 400, "UTF-8"],
  ["POST", "/data/note", "[]", 422, "object"],
  ["POST", "/data/note", "null", 422, "object"],
  ["POST", "/data/note", '{"title":"\\ud800"}', 422, "Unicode"],
  ["POST", "/data/note", '{"title":"a","n":1e999}', 422, "integer"],
  ["POST", "/data/note", '{"title":"a","__proto__":{}}', 422, "__proto__"],
  ["POST", "/data/note?onconflict=id", { title: "a" }, 400, "onConflict"],
  ["POST", "/data/note/_query", "[]", 400, "object"],
  ["POST", "/data/note/_query", { wher: {} }, 400, "wher"],
  ["POST", "/data/note/_query?limit=1", {}, 400, "limit"],
  ["POST", "/data/note/_explain?limit=1", {}, 400, "limit"],
  ["GET", "/data/note?limit=ten", undefined, 400, "limit"],
  ["GET", "/data/note?limit=0", undefined, 400, "limit"],
  ["GET", "/data/note?__proto__[limit]=1", undefined, 400, "__proto__"],
  ["GET", "/data/note?cursor=nonsense", undefined, 400, "cursor"],
  ["GET", "/data/note?sort=titel", undefined, 400, '"title"'],
  ["GET", "/data/note?fields=constructor", undefined, 400, "constructor"],
  ["GET", "/data/note/a?limit=1", undefined, 400, "limit"],
  ["GET", "/data/note/%E0%A4", undefined, 404, "no record"],
  ["GET", "/data/constructor", undefined, 404, "no collection"],
  ["DELETE", "/data/note", undefined, 404, "no route"],
  ["DELETE", "/data/log/a", undefined, 405, "generateRoutes"],
])("%s %s with %j is a problem", async (method, path, body, status, cause) => {
  const detail = expect.stringContaining(cause);
  expect(await admin.fails(status, method, path, body)).toMatchObject({ status, detail, title: expect.any(String) });
});

test("an invalid record lists every fault", async () => {
  const { code, errors } = await admin.fails(422, "POST", "/data/note", { n: "5", other: 1 });
  expect([code, errors.map(({ field }: any) => field)]).toEqual(["invalid", ["title", "n", "other"]]);
});

test("a byte-order mark is skipped, and control characters survive", async () => {
  const title = 'a\u0000b\n"\\\u2028😀';
  const { id } = await admin.post("/data/note", `\ufeff${JSON.stringify({ title })}`);
  expect((await admin.get(`/data/note/${id}`)).title).toBe(title);
  for (const test of [{ eq: title }, { in: [title] }, { contains: "\u0000B" }, { endsWith: "😀" }]) {
    expect(await admin.count("note", { title: test })).toBe(1);
  }
});

test("every answer has its own request id, and a page of another origin may read it", async () => {
  const headers = { origin: "https://app.example" };
  const answers = await Promise.all([
    admin.send("GET", "/data/note", undefined, headers),
    admin.send("GET", "/data/nope", undefined, headers),
    caller().send("GET", "/data/note", undefined, headers),
  ]);
  expect(answers.map(({ status }) => status)).toEqual([200, 404, 401]);
  expect(new Set(answers.map((answer) => answer.headers.get("x-request-id"))).size).toBe(3);
  for (const answer of answers) {
    expect(answer.headers.get("access-control-allow-origin")).toBeOneOf(["*", headers.origin]);
    expect(answer.headers.get("access-control-expose-headers")).toMatch(/etag.*x-request-id/);
  }
});

test("a preflight passes without a credential", async () => {
  const asked = "authorization, if-match, idempotency-key";
  const { status, headers } = await caller().send("OPTIONS", "/data/note/a", undefined, {
    origin: "https://app.example",
    "access-control-request-method": "PATCH",
    "access-control-request-headers": asked,
  });
  expect([status, headers.get("access-control-allow-headers")]).toEqual([204, asked]);
  expect(headers.get("access-control-allow-methods")).toContain("PATCH");
});
