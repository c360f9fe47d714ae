import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { describe, expect, onTestFinished, test } from "vitest";
import { BASE_URL, type Caller, caller, ids, newTenant, system, workerFetch } from "./kit.ts";

const SCHEMA = {
  entities: {
    definitions: {
      Note: {
        tableName: "notes",
        softDelete: true,
        fields: {
          title: { type: "text", required: true, unique: true },
          stars: { type: "integer" },
          serial: { type: "bigint" },
          extra: { type: "json" },
          verdict: { type: "text" },
        },
        permissions: { create: ["authenticated"], read: ["owner"], update: ["owner"], delete: ["owner"] },
        fieldPermissions: { verdict: { read: ["editor"], write: ["editor"] } },
      },
      Ledger: { fields: { total: { type: "integer" } } },
    },
  },
  functions: "export function greet(ctx) { return { hello: ctx.input.name, by: ctx.auth?.uid }; }",
  routes: {
    greet: { function: "greet", permissions: ["authenticated"], input: { name: { type: "text", required: true } } },
  },
};
const notes = { collection: "notes" };
const HEADERS = { "content-type": "application/json", accept: "application/json, text/event-stream" };
const message = (method: string, params?: object) => ({ jsonrpc: "2.0", id: 1, method, params });
const toolCall = (name: string, input: object = {}) => message("tools/call", { name, arguments: input });
const createNote = (title: string, extra?: unknown) => ({ op: "create", ...notes, data: { title, extra } });

describe.each([
  ["legacy", "legacy"],
  ["modern", "auto"],
] as const)("the official client, on the %s protocol", (era, mode) => {
  async function connect({ credential }: Caller) {
    const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode } });
    const requestInit = { headers: { authorization: `Bearer ${credential}` } };
    const send: typeof fetch = async (input, init) => {
      const response = await workerFetch(input, { ...init, signal: null });
      if (response.status === 200) expect(response.headers.get("content-type")).toBe("application/json");
      return response;
    };
    await client.connect(new StreamableHTTPClientTransport(new URL("/mcp", BASE_URL), { fetch: send, requestInit }));
    onTestFinished(() => client.close());
    expect(client.getProtocolEra()).toBe(era);
    const expecting = (isError: boolean) => async (name: string, input?: object) => {
      const result: any = await client.callTool({ name, arguments: input as Record<string, unknown> });
      expect(result.isError, `${name}: ${result.content[0].text.slice(0, 500)}`).toBe(isError);
      return JSON.parse(result.content[0].text);
    };
    return { client, call: expecting(false), refused: expecting(true) };
  }

  test("lists the tools, with their arguments and what they may do", async () => {
    const { client } = await connect((await newTenant()).visitor);
    const { tools } = await client.listTools();
    const effects = tools.map(({ name, annotations: hints }) => [name, hints?.readOnlyHint, hints?.destructiveHint]);
    expect(effects).toEqual([
      ...["describe_schema", "query", "get_record", "aggregate"].map((name) => [name, true, false]),
      ...["create_record", "update_record", "delete_record"].map((name) => [name, false, true]),
      ["restore_record", false, false],
      ["batch", false, true],
      ["call_route", false, true],
    ]);
    const inputOf = (name: string) => tools.find((tool) => tool.name === name)?.inputSchema;
    expect(inputOf("update_record")).toMatchObject({
      required: ["collection", "id", "data"],
      properties: { id: { type: "string" }, data: { type: "object" } },
    });
    expect(inputOf("batch")).toMatchObject({
      properties: { operations: { items: { required: ["op", "collection"] } } },
    });
  });

  test("runs every tool, and answers as REST does", async () => {
    const ada = await (await newTenant(SCHEMA)).user("ada");
    const { call, refused } = await connect(ada);
    expect(await call("describe_schema")).toEqual(await ada.get("/schema"));

    const creation = { ...notes, data: { title: "a", stars: 1 }, idempotencyKey: "once" };
    const { id } = await call("create_record", creation);
    expect((await call("create_record", creation)).id).toBe(id);
    const upsert = { ...notes, data: { title: "a", stars: 2 }, onConflict: "title" };
    expect(await call("create_record", upsert)).toMatchObject({ id, stars: 2, _owner: "ada" });
    const update = { ...notes, id, data: { stars: { $inc: 3 } }, version: 2 };
    expect((await call("update_record", update)).stars).toBe(5);
    expect((await refused("update_record", update)).code).toBe("version_mismatch");
    expect(await call("get_record", { ...notes, id })).toEqual(await ada.get(`/data/notes/${id}`));

    const operations = [createNote("b"), createNote("a"), { op: "fly" }];
    expect(await refused("batch", { operations })).toMatchObject({ code: "conflict", index: 1 });
    const { results } = await call("batch", { operations, atomic: false });
    expect(results.map((result: any) => result.status)).toEqual([201, 409, 400]);

    const query = { sort: "-title", limit: 1, count: true, where: { title: { in: ["a", "b"] } } };
    const page = await call("query", { ...notes, ...query });
    expect(page).toEqual(await ada.query("notes", query));
    expect(ids(await call("query", { ...notes, ...query, cursor: page.next }))).toEqual([id]);
    const select = { n: { count: "*" }, stars: { sum: "stars" } };
    expect((await call("aggregate", { ...notes, select })).data).toEqual([{ n: 2, stars: 5 }]);

    expect(await call("delete_record", { ...notes, id })).toEqual({ success: true });
    expect((await refused("get_record", { ...notes, id })).code).toBe("not_found");
    expect(await call("restore_record", { ...notes, id })).toMatchObject({ id, deleted: false });
    expect(await call("call_route", { name: "greet", input: { name: "Bo" } })).toEqual({ hello: "Bo", by: "ada" });
  });

  test("has its credential's rights and no more", async () => {
    const tenant = await newTenant(SCHEMA);
    const owner = await tenant.user("ada");
    const { id } = await owner.post("/data/notes", { title: "a" });
    const record = await tenant.admin.patch(`/data/notes/${id}`, { verdict: "weak" });
    const [admin, ada, bo, visitor] = await Promise.all([
      connect(tenant.admin),
      connect(owner),
      connect(await tenant.user("bo")),
      connect(tenant.visitor),
    ]);
    const seen = [await ada.call("describe_schema"), await ada.call("query", notes)];
    expect(JSON.stringify(seen)).toContain(id);
    expect(JSON.stringify(seen)).not.toMatch(/verdict|weak|ledger/i);
    expect(ids(await bo.call("query", notes))).toEqual([]);
    for (const [who, tool, input, code] of [
      [ada, "query", { ...notes, where: { verdict: "weak" } }, "forbidden"],
      [ada, "aggregate", { ...notes, select: { top: { max: "verdict" } } }, "forbidden"],
      [ada, "update_record", { ...notes, id, data: { verdict: "fine" } }, "forbidden"],
      [ada, "query", { collection: "ledger" }, "forbidden"],
      [bo, "get_record", { ...notes, id }, "not_found"],
      [bo, "delete_record", { ...notes, id }, "not_found"],
      [bo, "batch", { operations: [{ op: "update", ...notes, id, data: { stars: 1 } }] }, "not_found"],
      [visitor, "create_record", { ...notes, data: { title: "b" } }, "forbidden"],
      [visitor, "call_route", { name: "greet", input: { name: "x" } }, "forbidden"],
    ] as const) {
      expect((await who.refused(tool, input)).code, `${tool} ${JSON.stringify(input)}`).toBe(code);
    }
    expect((await admin.call("query", notes)).data).toEqual([record]);
  });

  test("gets a problem that names the cause of bad input", async () => {
    const { client, refused } = await connect((await newTenant(SCHEMA)).admin);
    for (const [tool, input, code, cause] of [
      ["query", undefined, "bad_request", "collection"],
      ["query", { ...notes, filter: {} }, "bad_request", "filter"],
      ["query", { ...notes, limit: 1001 }, "bad_request", "limit"],
      ["query", { ...notes, where: "stars > 1" }, "bad_request", "where"],
      ["query", { collection: "nope" }, "not_found", "nope"],
      ["delete_record", notes, "bad_request", "id"],
      ["create_record", { ...notes, data: { stars: "5" } }, "invalid", "title"],
      ["batch", { operations: Array(1001).fill(createNote("a")) }, "too_large", "1000"],
      ["call_route", { name: "greet" }, "invalid", "name"],
      ["call_route", { name: "nope" }, "not_found", "nope"],
    ] as const) {
      expect(await refused(tool, input)).toMatchObject({ code, detail: expect.stringContaining(cause) });
    }
    await expect(client.callTool({ name: "nope" })).rejects.toThrow('There is no tool "nope"');
    if (era === "modern") await expect(client.listen({ toolsListChanged: true })).rejects.toThrow(/limit/i);
  });

  test("is refused an answer past the limit, but told of a write that committed", async () => {
    const { admin } = await newTenant(SCHEMA);
    const { call, refused } = await connect(admin);
    const extra = "é".repeat(400_000);
    for (const title of "abc") await call("create_record", { ...notes, data: { title, extra } });
    expect(await refused("query", notes)).toMatchObject({ code: "too_large", detail: expect.stringContaining("2 MB") });
    expect(await call("batch", { operations: [{ op: "list", ...notes }, createNote("d")] })).toEqual({
      omitted: expect.stringContaining("do not repeat"),
      results: [{ status: 200 }, { status: 201 }],
    });
    expect(await admin.count("notes")).toBe(4);
  });
});

describe("over plain HTTP", () => {
  const clientInfo = { name: "test", version: "1" };
  const MESSAGES = [
    message("initialize", { protocolVersion: "2025-06-18", capabilities: {}, clientInfo }),
    message("tools/list"),
    toolCall("describe_schema"),
    toolCall("query"),
    toolCall("nope"),
  ];

  test.each(MESSAGES)("$method $params.name needs a credential that stands, and an allowed origin", async (body) => {
    const { admin } = await newTenant(SCHEMA);
    const { id, key } = await admin.post("/admin/keys", { kind: "secret" });
    await admin.patch("/admin/settings", { cors: { origins: ["https://app.test"] } });
    for (const [origin, status, allowed] of [
      ["https://app.test", 200, "https://app.test"],
      ["https://other.test", 403, null],
    ] as const) {
      const answer = await caller(key, HEADERS).send("POST", "/mcp", body, { origin });
      expect([answer.status, answer.headers.get("access-control-allow-origin")]).toEqual([status, allowed]);
    }
    await admin.del(`/admin/keys/${id}`);
    for (const credential of [undefined, "sk_wrong", key])
      expect((await caller(credential, HEADERS).fails(401, "POST", "/mcp", body)).code).toBe("unauthenticated");
  });

  test("numbers mean what they do over REST, and none is rounded", async () => {
    const { admin } = await newTenant(SCHEMA);
    const create = async (data: string): Promise<string> => {
      const body = JSON.stringify(toolCall("create_record", { ...notes, data: "DATA" })).replace('"DATA"', data);
      return (await admin.post("/mcp", body, HEADERS)).result.content[0].text;
    };
    const text = await create('{"title":"a","serial":9007199254740993,"extra":{"n":1147386954405658705}}');
    expect(text).toContain('"serial":"9007199254740993"');
    expect(text).toContain('"n":1147386954405658705');
    for (const data of ['{"title":"b","serial":9.007199254740993e15}', '{"title":"b","stars":1e999}'])
      expect(JSON.parse(await create(data))).toEqual(await admin.fails(422, "POST", "/data/notes", data));
  });

  test("refuses what is not one message of a bounded size", async () => {
    const admin = caller((await newTenant(SCHEMA)).keys.secret, HEADERS);
    await admin.fails(400, "POST", "/mcp", "{");
    await admin.fails(400, "POST", "/mcp", [message("tools/list")]);
    await admin.fails(413, "POST", "/mcp", "[".repeat(200));
    const large = toolCall("query", { search: "x".repeat(2 ** 21) });
    expect((await admin.fails(413, "POST", "/mcp", large)).detail).toContain("2 MB");
    for (const body of ["null", "{}", '{"jsonrpc":"2.0","id":12345678901234567890,"method":"ping"}'])
      expect((await admin.send("POST", "/mcp", body)).status, body).toBe(400);
    for (const method of ["GET", "DELETE"]) await admin.fails(405, method, "/mcp");
    expect([401, 403]).toContain((await system.send("POST", "/mcp", message("tools/list"), HEADERS)).status);
  });
});
