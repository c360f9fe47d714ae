import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Validator } from "@seriousme/openapi-schema-validator";
import { Ajv2020 } from "ajv/dist/2020.js";
import openapiTypescript, { astToString } from "openapi-typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ensureBuilt } from "../../../../scripts/lib/bundle.mjs";
import { type Server, startServer } from "../../src/index.ts";
import { Project } from "../command-kit.ts";
import { call } from "../kit.ts";
import { compile, install, SAMPLE } from "./sample.ts";

const data = mkdtempSync(join(tmpdir(), "quarters-e2e-"));
let server: Server;
let keys: { secret: string; publishable: string };
const documentFor = async (key: string) => (await call(`${server.url}/openapi.json`, key)).body;

beforeAll(async () => {
  await ensureBuilt();
  server = await startServer({ data, onLog: () => {} });
  ({ keys } = (await call(`${server.url}/system/tenants`, server.systemKey, "POST", { id: "acme" })).body);
  expect(await call(`${server.url}/admin/schema`, keys.secret, "PUT", SAMPLE)).toMatchObject({ status: 200 });
});
afterAll(async () => {
  await server.stop();
  rmSync(data, { recursive: true, force: true });
});

function validatorOf(document: object) {
  const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, "api");
  return {
    ajv,
    at: (...steps: string[]) =>
      ajv.getSchema(`api#/${steps.map((step) => encodeURIComponent(step.replaceAll("/", "~1"))).join("/")}`)!,
  };
}

test.each(["secret", "publishable", "system"] as const)(
  "the document for a %s key is valid OpenAPI 3.1",
  async (kind) => {
    const document = await documentFor(kind === "system" ? server.systemKey : keys[kind]);
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true });
    // That validator leaves the schemas inside unchecked.
    const { ajv, at } = validatorOf(document);
    for (const [name, schema] of Object.entries<object>(document.components.schemas)) {
      expect(ajv.validateSchema(schema), `${name}: ${ajv.errorsText()}`).toBe(true);
      expect(at("components", "schemas", name)).toBeTypeOf("function");
    }
  },
);

test("it shows a caller nothing that /schema hides", async () => {
  const [all, open] = [await documentFor(keys.secret), await documentFor(keys.publishable)];
  for (const word of [
    "salary",
    "Before tax",
    "mentor",
    "payroll",
    "bonus",
    "Strict",
    "/data/strict",
    "http_log",
    "/routes/bare",
  ]) {
    expect(JSON.stringify(all)).toContain(word);
    expect(JSON.stringify(open)).not.toContain(word);
  }
  const listed: any[] = (await call(`${server.url}/schema`, keys.publishable)).body.data;
  const collections = Object.keys(open.paths).flatMap((path) => /^\/data\/(\w+)$/.exec(path)?.[1] ?? []);
  expect(collections).toEqual(listed.map(({ collection }) => collection));
  for (const { name, fields } of listed) {
    const members = [name, `New${name}`, `${name}Changes`].flatMap((type) =>
      Object.keys(open.components.schemas[type].properties),
    );
    expect(new Set(members)).toEqual(new Set(["_expand", ...fields.map((field: any) => field.name)]));
  }
  expect((await fetch(`${server.url}/openapi.json`)).status).toBe(401);
});

const CLIENT = `import createClient, { type Middleware } from "openapi-fetch";
import type { paths } from "./api.ts";

export async function tour(baseUrl: string, key: string, watcher: Middleware) {
  const api = createClient<paths>({ baseUrl, headers: { "x-api-key": key } });
  api.use(watcher);
  const form = new FormData();
  form.set("file", new Blob(["hello"]), "a.txt");
  const file = (await api.POST("/files", { body: { file: "" }, bodySerializer: () => form })).data!;
  const target = (await api.POST("/data/schema", { body: { class: "first" } })).data!;
  const body = {
    text: "a", string: "b", varchar: "c", email: "a@example.com", url: "https://example.com/", phone: "+14155550100",
    uuid: crypto.randomUUID(), enum: "*/" as const, integer: 1, bigint: "9007199254740993", decimal: 1.5, boolean: true,
    timestamp: "2024-01-15T10:30:00Z", datetime: "2024-01-15T10:30:00Z", date: "2024-01-15", time: "14:30:00",
    duration: "PT1H", json: [1], jsonb: { a: 1 }, array: [1, "a"], object: { a: 1 }, geolocation: { lat: 1, lng: 2 },
    reference: target.id, references: [target.id], file: file.id,
  };
  const path = { id: (await api.POST("/data/strict", { body })).data!.id };
  await api.POST("/data/loose", { body: {} });
  await api.POST("/data/http_log", { body: { home: { city: "Oslo", rooms: [{}] } } });
  await api.PATCH("/data/strict/{id}", { params: { path, header: { "If-Match": '"1"' } }, body: { integer: { $inc: 2 } } });
  await api.DELETE("/data/strict/{id}", { params: { path } });
  await api.POST("/data/strict/{id}/restore", { params: { path } });
  const read = await api.GET("/data/strict/{id}", { params: { path, query: { expand: "reference,references" } } });
  const page = await api.GET("/data/strict", { params: { query: { where: '{"integer":3}', count: true } } });
  await api.POST("/data/loose/_query", { body: { where: { text: null }, limit: 1 } });
  await api.POST("/data/strict/_aggregate", { body: { select: { total: { sum: "integer" } } } });
  await api.POST("/batch", { body: { operations: [{ op: "get", collection: "strict", id: path.id }] } });
  await api.POST("/routes/say-it", { body: { words: "hi" } });
  (await api.GET("/auth/me")).data!.tenantId satisfies string;
  await api.POST("/auth/token", { body: { uid: "ann" } });
  const account = { email: "ann@example.com", password: "A long Passw0rd!" };
  await api.POST("/auth/signup", { body: account });
  const session = (await api.POST("/auth/login", { body: account })).data!;
  const { refresh_token } = (await api.POST("/auth/refresh", { body: { refresh_token: session.refresh_token } })).data!;
  await api.POST("/auth/logout", { body: { refresh_token } });
  // @ts-expect-error
  const refused = await api.POST("/data/loose", { body: { integer: "one" } });
  return [read.data?.integer, read.data?._expand?.reference?.class, page.data?.count, refused.error?.errors?.[0]?.field];
}`;

test("a generated client compiles and works, and every answer is as described", async () => {
  const document = await documentFor(keys.secret);
  const types = astToString(await openapiTypescript(structuredClone(document)));
  await using project = new Project({ "api.ts": types, "client.ts": CLIENT });
  install(project, "openapi-fetch");
  expect(await compile(project)).toBe("");

  const { at } = validatorOf(document);
  const refusals: string[] = [];
  async function onResponse({
    request,
    response,
    schemaPath,
  }: {
    request: Request;
    response: Response;
    schemaPath: string;
  }) {
    const place = response.ok
      ? ["paths", schemaPath, request.method.toLowerCase(), "responses", `${response.status}`]
      : ["components", "responses", "Problem"];
    const validate = at(...place, "content", response.headers.get("content-type")!.split(";")[0]!, "schema");
    const body = await response.clone().json();
    if (!response.ok) refusals.push(`${schemaPath} ${(body as any).detail}`);
    validate(body);
    expect(validate.errors, place.join(" ")).toBeNull();
  }
  const { tour } = await import(project.path("client.ts"));
  const result = await tour(server.url, keys.secret, { onResponse }).catch((error: unknown) => error);
  expect(refusals).toEqual([expect.stringContaining("/data/loose integer")]);
  expect(result).toEqual([3, "first", 1, "integer"]);
});
