import { createClient } from "@quarters/sdk";
import { expect, test } from "vitest";
import { BASE_URL, newTenant, workerFetch } from "../kit.ts";
import { CSV, NDJSON } from "./kit.ts";

const THING = {
  name: "Thing",
  softDelete: true,
  fields: {
    text: "text",
    big: "bigint",
    real: "decimal",
    flag: "boolean",
    at: "timestamp",
    span: "duration",
    any: "json",
    place: "geolocation",
    others: { type: "references", entity: "Thing" },
  },
};
const TEXTS = [
  "",
  " ",
  null,
  "=1+1",
  "'=1",
  "''@",
  "'",
  "\tx",
  "\r",
  'a,"b";\r\nc',
  "null",
  "😀",
  "a\u0000b",
  "\ufeffx",
];
const ANY = ["", "text", "=1", -1, 1.234, true, { $ref: "x" }, [null, { a: "," }]];
const REALS = [1.234, 0.1 + 0.2, -1e-7, 1e21, 1000];

test.each([
  ["csv", CSV],
  ["ndjson", NDJSON],
])("an export as %s imports to equal records", async (format, headers) => {
  const schema = { entities: [THING], validation: { strictMode: false } };
  const [one, two] = [await newTenant(schema), await newTenant(schema)];
  const user = {
    big: "-1147386954405658704",
    at: "2024-01-15T10:30:00.123Z",
    span: "-PT1H",
    place: { lat: 1, lng: -2.5 },
  };
  await one.admin.createMany("thing", [
    ...TEXTS.map((text) => ({ text })),
    ...ANY.map((any) => ({ any: { $set: any } })),
    ...REALS.map((real) => ({ real })),
    { id: "=id", ...user, flag: false, unknown: { kept: [1] } },
    { id: "gone", others: ["=id"] },
    ...Array.from({ length: 1100 }, (_, n) => ({ real: n / 7 })),
  ]);
  await one.admin.del("/data/thing/gone");
  const { text } = await one.admin.send("GET", `/data/thing/_export?format=${format}&deleted=include`);
  await two.admin.post("/data/thing/_import", text, headers);
  expect(await two.admin.all("thing", { deleted: "include" })).toEqual(
    await one.admin.all("thing", { deleted: "include" }),
  );
});

test("an export holds what the query selects and the caller may read", async () => {
  const { admin, user, visitor } = await newTenant({
    name: "Card",
    timestamps: false,
    fields: { n: "integer", text: "text", cost: "integer", password: "text" },
    permissions: { create: ["authenticated"], read: ["owner"] },
    fieldPermissions: { cost: { read: ["boss"] } },
  });
  const ann = await user("ann");
  await ann.createMany(
    "card",
    [1, 2, 3].map((n) => ({ id: `c${n}`, n, text: "-x" })),
  );
  await admin.post("/data/card", { n: 9 });
  const { text, headers } = await ann.send("GET", "/data/card/_export?format=csv&where[n][gt]=1&sort=-n");
  expect(text).toBe("id,n,text,_version,_owner\r\nc3,3,'-x,1,ann\r\nc2,2,'-x,1,ann\r\n");
  expect(headers.get("content-disposition")).toBe('attachment; filename="card.csv"');
  expect(await ann.get("/data/card/_export?fields=n&limit=1")).toBe('{"id":"c1","n":1}\n');
  expect(await ann.get("/data/card/_export?format=csv&fields=n&where[n]=0")).toBe("id,n\r\n");
  await ann.fails(403, "GET", "/data/card/_export?fields=cost");
  await visitor.fails(403, "GET", "/data/card/_export");
  for (const query of ["format=xml", "format=csv&expand=x", "cursor=a", "fields=nothing"]) {
    await admin.fails(400, "GET", `/data/card/_export?${query}`);
  }
});

test("the SDK imports files, streams and records with progress, and exports", async () => {
  const { keys } = await newTenant(THING);
  const things = createClient({ baseUrl: BASE_URL, clientKey: keys.secret, fetch: workerFetch }).collection("thing");
  const progress: unknown[] = [];
  expect((await things.import("text\na\n", { onProgress: (sent) => progress.push(sent) })).imported).toBe(1);
  expect(progress.at(-1)).toEqual({ loaded: 7, total: 7 });
  await things.import(new File(['[{"text":"b"}]'], "things.json"));
  await things.import(new Blob(["text\nc"]).stream());
  await things.import([{ id: "d", text: "x" }]);
  await things.import([{ id: "d", text: "d" }], { onConflict: ["id"] });
  await things.import("text\nnot stored", { dryRun: true });
  await expect(things.import("flag\nmaybe")).rejects.toMatchObject({ code: "invalid", errors: [{ line: 2 }] });
  const response = await things.export({ format: "csv", fields: ["text"], where: { text: { ne: "a" } } });
  expect(await response.text()).toMatch(/^id,text\r\n\w+,b\r\n\w+,c\r\nd,d\r\n$/);
});
