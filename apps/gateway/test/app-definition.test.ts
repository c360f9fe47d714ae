import { expect, test } from "vitest";
import { newTenant } from "./kit.ts";

const column = (name: string, type: string, rest: object = {}) => ({ name, type, ...rest });
const entity = (name: string, attributes: object[], clauses: string[] = [], rest: object = {}) => ({
  name,
  attributes,
  constraints: clauses.map((generatedSQL) => ({ generatedSQL })),
  ...rest,
});
function relate(from: string, relationshipType: string, to: string) {
  const [[fromEntity, fromKey], [toEntity, toKey]] = [from.split("."), to.split(".")] as [string[], string[]];
  return { fromEntity, fromKey, toEntity, toKey, relationshipType };
}
const userColumns = [
  column("entity_id", "text", { isPrimaryKey: true }),
  column("display_name", "text", { isNullable: false }),
  column("metadata", "jsonb"),
  column("role", "text"),
];

async function load(definition: object) {
  const tenant = await newTenant(definition);
  const { admin } = tenant;
  expect((await admin.put("/admin/schema", await admin.get("/admin/schema/source"))).changes).toEqual([]);
  expect((await admin.put("/admin/schema", definition)).changes).toEqual([]);
  return tenant;
}

test("types keep their ranges, and defaults fill what is left out", async () => {
  const columns: [type: string, defaultValue: string, filled: unknown, refused: unknown][] = [
    ["character varying(3)", "'it'''::character varying", "it'", "four"],
    ["SMALLINT", "-1", -1, 32768],
    ["int4", "'7'", 7, 2 ** 31],
    ["bigint", "9007199254740993", "9007199254740993", 1.5],
    ["numeric(4, 2)", "0.50::numeric", 0.5, 100],
    ["double precision", "1e-3", 0.001, "1"],
    ["bool", "FALSE", false, 0],
    ["uuid", "gen_random_uuid()", expect.stringMatching(/^[0-9a-f-]{36}$/), "x"],
    ["timestamp(3) with time zone", "now() AT TIME ZONE 'utc'", expect.stringMatching(/Z$/), "soon"],
    ["timestamptz", "'2024-05-01 12:00:00+02'", "2024-05-01T10:00:00.000Z", 1],
    ["date", "CURRENT_DATE", expect.stringMatching(/^\d{4}-\d\d-\d\d$/), "2024-02-30"],
    ["interval", "interval '1 day 30 minutes'", "P1DT30M", "1 day"],
    ["text[]", "'{a,\"b c\"}'", ["a", "b c"], [1]],
    ["integer[]", "ARRAY[]::integer[]", [], ["1"]],
  ];
  const attributes = columns.map(([type, defaultValue], at) => column(`c${at}`, type, { defaultValue }));
  const settings = column("settings", "jsonb", { defaultValue: `'{"a": 1}'::jsonb`, isNullable: false });
  const { admin } = await load({ entities: [entity("SampleRow", [...attributes, settings])] });
  const members = (at: 2 | 3) => Object.fromEntries(columns.map((row, index) => [`c${index}`, row[at]]));
  const made = await admin.post("/data/sample_row", {});
  expect(made).toMatchObject({ ...members(2), settings: { a: 1 }, entity_id: expect.any(String) });
  const { errors } = await admin.fails(422, "POST", "/data/sample_row", { ...members(3), settings: null });
  expect(errors.map(({ field }: any) => field.split(".")[0])).toEqual([...Object.keys(members(3)), "settings"]);
});

test("keys, constraints and relationships hold", async () => {
  const key = { isPrimaryKey: true };
  const { admin, saved, user } = await load({
    entities: [
      entity("shelves", [column("id", "serial", key), column("worth", "numeric(20,2)")], [], { idColumn: "id" }),
      entity(
        "books",
        [column("isbn", "text"), column("shelf_id", "int"), column("created_at", "date")],
        ["CONSTRAINT one_isbn UNIQUE (ISBN)", "CONSTRAINT Long_Enough CHECK (length(isbn) > 2);"],
        { permissions: { read: ["authenticated"] } },
      ),
      entity(
        "loans",
        [column("book_id", "text", key), column("reader_id", "text", key)],
        ["FOREIGN KEY (book_id) REFERENCES books ON DELETE CASCADE"],
        { entitySpecificRules: [{ id: "few", content: "A reader borrows three books at most." }] },
      ),
    ],
    relationships: [
      relate("shelves.id", "ONE_TO_MANY", "books.shelf_id"),
      relate("books.entity_id", "MANY_TO_MANY", "ttyt_user.entity_id"),
      relate("loans.reader_id", "MANY_TO_ONE", "ttyt_user.entity_id"),
    ],
  });
  expect(saved.warnings.map(({ code }: any) => code)).toEqual(["text_id", "narrower_type", "rule_not_enforced"]);
  expect((await admin.get("/admin/schema/source")).businessRules).toMatchObject([{ id: "few", entities: ["loans"] }]);
  await admin.post("/data/shelves", { id: 1 });
  const book = await admin.post("/data/books", { entity_id: "b", isbn: "123", shelf_id: 1 });
  expect([book.shelf_id, book.created_at, book.updated_at]).toEqual(["1", null, undefined]);
  await admin.fails(409, "POST", "/data/books", { isbn: "123" });
  await admin.fails(422, "POST", "/data/books", { shelf_id: 2 });
  expect((await admin.fails(422, "POST", "/data/books", { isbn: "1" })).detail).toContain("long_enough");
  expect(await (await user("ann")).count("books")).toBe(1);
  const loan = { book_id: "b", reader_id: "ann" };
  await admin.post("/data/loans", loan);
  await admin.fails(409, "POST", "/data/loans", loan);
  await admin.fails(422, "POST", "/data/loans", { book_id: "b" });
  await admin.del("/data/books/b");
  expect(await admin.count("loans")).toBe(0);
});

test("an attribute is renamed by a migration", async () => {
  const { admin } = await load({ entities: [entity("notes", [column("body", "text")], ["CHECK (body <> '')"])] });
  await admin.post("/data/notes", { entity_id: "n", body: "kept" });
  const migrations = [{ version: "2", changes: [{ type: "renameField", from: "body", to: "words" }] }];
  const notes = entity("notes", [column("words", "text")], ["CHECK (words <> '')"], { migrations });
  await admin.put("/admin/schema", { entities: [notes] });
  expect((await admin.get("/data/notes/n")).words).toBe("kept");
});

test("every fault is told at its path in the definition", async () => {
  const { admin } = await newTenant();
  const { errors } = await admin.fails(422, "PUT", "/admin/schema", {
    entities: [
      7,
      entity(
        "pets",
        [
          column("age", "intger"),
          column("name", "varchar(2)", { defaultValue: "'long'", nullable: true }),
          column("luck", "real", { defaultValue: "random()" }),
          column("home", "uuid"),
        ],
        ["CHECK (nam <> '')", "UNIQUE (hom)", "EXCLUDE USING gist (age WITH =)", "CHECK (true) OR (false)"],
        { permissions: { reed: [] }, entitySpecificRules: [{ id: "r" }] },
      ),
      entity("homes", [column("code", "text")], [], { idColumn: "kode" }),
    ],
    relationships: [
      relate("pets.home", "MANY_TO_ONE", "ttyt_user.entity_id"),
      relate("pets.name", "MANY_TO_ONE", "hommes.code"),
      relate("pets.name", "MANY_TO_ONE", "homes.code"),
      relate("pets.entity_id", "MANY_TO_MANY", "homes.code"),
    ],
  });
  const expected = {
    "entities.0": "an object",
    "entities.1.attributes.0.type": '"integer"',
    "entities.1.attributes.1.nullable": '"isNullable"',
    "entities.1.attributes.1.defaultValue": "at most 2",
    "entities.1.attributes.2.defaultValue": "random()",
    "entities.1.constraints.0.generatedSQL": '"name"',
    "entities.1.constraints.1.generatedSQL": '"home"',
    "entities.1.constraints.2.generatedSQL": "EXCLUDE",
    "entities.1.constraints.3.generatedSQL": "OR (false)",
    "entities.1.permissions.reed": '"read"',
    "entities.1.entitySpecificRules.0.content": "required",
    "entities.2.idColumn": '"code"',
    "relationships.0.fromKey": "Make both text",
    "relationships.1.toEntity": '"homes"',
    "relationships.2.toKey": "the id of homes",
    "relationships.3.relationshipType": "join entity",
  };
  expect(errors.map(({ field }: any) => field).sort()).toEqual(Object.keys(expected).sort());
  for (const { field, message } of errors) {
    expect(message).toContain(expected[field as keyof typeof expected]);
    expect(message.startsWith(`${field} `)).toBe(true);
  }
});

test("the collection of users takes permissions, and no other change", async () => {
  const users = entity("ttyt_user", userColumns, [], { permissions: { read: ["authenticated"] } });
  const { admin, user } = await load({ entities: [users] });
  const ann = await user("ann", { display_name: "Ann" });
  expect(await ann.get("/data/ttyt_user/ann")).not.toHaveProperty("created_at");

  const altered = [
    { attributes: [...userColumns, column("age", "integer")] },
    { attributes: userColumns.slice(0, 3) },
    { attributes: userColumns.slice(1) },
    { attributes: userColumns.with(3, column("role", "varchar")) },
    { attributes: userColumns.with(3, column("role", "text", { isNullable: false })) },
    { constraints: [{ generatedSQL: "UNIQUE (display_name)" }] },
    { softDelete: true },
  ].map((change) => ({ entities: [{ ...users, ...change }] }));
  const source = (await admin.get("/admin/schema/source")).entities.definitions.ttyt_user;
  const canonical = [
    { fields: { ...source.fields, role: { type: "text", unique: true } } },
    { fields: {} },
    { idColumn: "id" },
    { timestamps: true },
    { checks: ["role <> ''"] },
  ].map((change) => ({ ...source, ...change }));
  for (const document of [...altered, ...canonical]) {
    expect((await admin.fails(422, "PUT", "/admin/schema", document)).errors[0].code).toBe("managed");
  }
});
