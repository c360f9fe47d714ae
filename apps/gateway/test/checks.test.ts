import { describe, expect, test } from "vitest";
import { newTenant } from "./kit.ts";

const fields = {
  n: "integer",
  m: "integer",
  big: "bigint",
  price: { type: "decimal", precision: 2 },
  tax: { type: "decimal", precision: 3 },
  ratio: "decimal",
  s: "text",
  nickName: "text",
  flag: "boolean",
  day: "date",
  last: "date",
  at: "timestamp",
  opens: "time",
  doc: "jsonb",
  tags: { type: "array", items: "text" },
  password: "text",
};
const item = (...checks: unknown[]) => ({ name: "Item", fields, checks });
const long = "x".repeat(60);

/** An expression, records that meet it, and records that break it. */
const CASES: [string, object[], object[]][] = [
  ["n > 0", [{ n: 1 }, {}], [{ n: 0 }]],
  ["n-1 >= m AND NOT flag", [{ n: 2, m: 1, flag: false }, { flag: false }], [{ n: 1, m: 1 }, { flag: true }]],
  ["(n IS NULL) = (m IS NULL)", [{}, { n: 1, m: 1 }], [{ n: 1 }]],
  ["n = m IS TRUE", [{ n: 1, m: 1 }], [{ n: 1 }]],
  ["flag IS NOT FALSE", [{}, { flag: true }], [{ flag: false }]],
  ["n IS DISTINCT FROM m", [{ n: 1 }, { n: 1, m: 2 }], [{}, { n: 1, m: 1 }]],
  ["s IN ('a', 'it''s; --')", [{ s: "it's; --" }, {}], [{ s: "A" }]],
  ["n NOT IN (1, NULL)", [{ n: 2 }], [{ n: 1 }]],
  ["((s)::text = ANY ((ARRAY['a'::character varying, 'b'])::text[]))", [{ s: "b" }], [{ s: "c" }]],
  ["n <> ALL ('{1,2}')", [{ n: 3 }], [{ n: 2 }]],
  [`n IN (${Array.from({ length: 150 }, (_, at) => at)})`, [{ n: 149 }], [{ n: 150 }]],
  ["n BETWEEN -1 AND 1e1", [{ n: -1 }, { n: 10 }], [{ n: 11 }]],
  ["big > 9007199254740992", [{ big: "9007199254740993" }], [{ big: "9007199254740992" }]],
  ["price + tax = 0.3", [{ price: 0.1, tax: 0.2 }], [{ price: 0.1, tax: 0.201 }]],
  ["price * n = 3.3", [{ price: 1.1, n: 3 }], [{ price: 1.11, n: 3 }]],
  [
    "round(tax, 2) = price",
    [
      { tax: 1.005, price: 1.01 },
      { tax: -1.005, price: -1.01 },
    ],
    [{ tax: 1.005, price: 1 }],
  ],
  ["ratio <= 0.1", [{ ratio: 0.1 }], [{ ratio: 0.10001 }]],
  [
    "n / m = 2",
    [{ n: 5, m: 2 }, { m: 0 }],
    [
      { n: 6, m: 2 },
      { n: 1, m: 0 },
    ],
  ],
  [
    "m = 0 OR n::numeric / m = 2.5",
    [
      { n: 5, m: 2 },
      { n: 1, m: 0 },
    ],
    [{ n: 4, m: 2 }],
  ],
  ["CASE WHEN m <> 0 THEN n / m > 0 END", [{ n: 1, m: 0 }], [{ n: -1, m: 1 }]],
  ["CASE WHEN flag THEN s::int > 0 END", [{ flag: false, s: "x" }], [{ flag: true, s: "x" }]],
  ["CASE WHEN flag THEN NULL WHEN n / m > 0 THEN true END", [{ flag: true, n: 1, m: 0 }], [{ n: 1, m: 0 }]],
  ["(m = 0 OR n / m > 0) AND price > 0", [{ n: 1, m: 0 }], [{ n: 1, m: 0, price: 0 }]],
  ["(m <> 0 AND n / m > 0) OR flag", [{ n: 1, m: 0 }], [{ n: 1, m: 0, flag: false }]],
  ["coalesce(n, s::int) > m", [{ n: 1, s: "x" }], [{ s: "x" }]],
  [
    "flag OR abs((doc->>'a')::int) < 5",
    [
      { flag: true, doc: { a: "x" } },
      { flag: false, doc: { a: -4 } },
    ],
    [
      { flag: false, doc: { a: -5 } },
      { flag: false, doc: { a: "x" } },
    ],
  ],
  ["jsonb_array_length(doc) < 2", [{ doc: [1] }, {}], [{ doc: [1, 2] }, { doc: { a: 1 } }, { doc: "a" }]],
  ["jsonb_typeof(doc) = 'object' OR jsonb_array_length(doc) > 0", [{ doc: {} }], [{ doc: [] }, { doc: 1 }]],
  ["price % 0.05 = 0 AND abs(n) < 2", [{ price: 1.15, n: -1 }], [{ price: 1.16 }, { n: -2 }]],
  ["s || '-' || n = 'a-1'", [{ s: "a", n: 1 }], [{ s: "a", n: 2 }]],
  ["CASE s WHEN 'a' THEN n > 0 WHEN 'b' THEN false END", [{ s: "a", n: 1 }, { s: "c" }], [{ s: "b" }]],
  ["s LIKE 'A_*\\%%'", [{ s: "Aé*%x" }], [{ s: "aé*%" }, { s: "Aéx%" }]],
  ["s NOT ILIKE '%É%'", [{ s: "e" }], [{ s: "café" }, { s: "CAFÉ" }]],
  [`s LIKE '%${long}'`, [{ s: `a${long}` }], [{ s: `${long}a` }]],
  ["char_length(trim(both from s)) BETWEEN 1 AND 2", [{ s: " 😀😀 " }], [{ s: "  " }, { s: "a\0bcd" }]],
  [
    "NICKNAME = lower(\"nickName\") AND position('@' in s) > 1",
    [{ nickName: "a", s: "a@" }],
    [{ nickName: "A" }, { s: "@" }],
  ],
  ["coalesce(nullif(s, ''), nickName) IS NOT NULL", [{ s: "", nickName: "a" }], [{ s: "" }]],
  ["greatest(n, price) < 2 AND least(n, m, 0) = 0", [{ n: 1 }], [{ price: 2 }, { m: -1 }]],
  ["num_nonnulls(n, s, doc) = 1", [{ doc: {} }], [{}, { n: 0, s: "" }]],
  ["(n IS NULL)::int + flag::int = 1", [{ flag: false }], [{ flag: true }]],
  ["jsonb_typeof(doc) = 'object' AND doc ? 'k'", [{ doc: { k: null } }, {}], [{ doc: ["k"] }, { doc: { j: "k" } }]],
  ["doc->'a'->>0 IN ('true', '1')", [{ doc: { a: [true] } }, { doc: { a: [1] } }, { doc: 1 }], [{ doc: { a: ["x"] } }]],
  ["(doc->>'n')::int > 0", [{ doc: { n: "07" } }, { doc: {} }], [{ doc: { n: 0 } }, { doc: { n: "1x" } }]],
  ["cardinality(tags) > 0", [{ tags: ["a"] }], [{ tags: [] }]],
  ["array_length(tags, 1) = 1", [{ tags: [] }], [{ tags: ["a", "b"] }]],
  ["at >= '2024-01-01 02:00+02'", [{ at: "2024-01-01T00:00:00Z" }], [{ at: "2023-12-31T23:59:59Z" }]],
  ["at >= day AND opens <= '09:00'", [{ at: "2024-01-01", day: "2024-01-01", opens: "09:00" }], [{ opens: "09:01" }]],
  ["last - day <= 2", [{ day: "2024-02-28", last: "2024-03-01" }], [{ day: "2024-02-27", last: "2024-03-01" }]],
  [
    "at < day + interval '1 day 2 hours'",
    [{ day: "2024-01-01", at: "2024-01-02T01:59" }],
    [{ day: "2024-01-01", at: "2024-01-02T02:00" }],
  ],
  ["extract(year from day) >= 2000", [{ day: "2000-01-01" }], [{ day: "1999-12-31" }]],
  ["s ~ '^[[:upper:]]{2}\\-\\d+$' AND n > 0", [{ s: "ÉA-1" }, {}], [{ s: "ea-1" }, { n: 0 }]],
  ["s IS NULL OR s !~* 'a.b'", [{ s: "ab" }], [{ s: "A\nB" }]],
  ["s ~ '^(a+)+$'", [{ s: "aaa" }], [{ s: `${"a".repeat(60)}!` }]],
];

describe("a check means what it means in PostgreSQL", () => {
  test.each(CASES)("%s", async (expression, good, bad) => {
    const { admin } = await newTenant(item({ name: "rule", expression }));
    for (const record of good) await admin.post("/data/item", record);
    for (const record of bad) expect((await admin.fails(422, "POST", "/data/item", record)).detail).toContain("rule");
    expect((await admin.put("/admin/schema", await admin.get("/admin/schema/source"))).changes).toEqual([]);

    // The same answers, for records that are stored before the check is added.
    await admin.put("/admin/schema", item());
    await admin.put("/admin/schema?dryRun=true", item(expression));
    await admin.createMany("item", bad);
    const refused = await admin.fails(422, "PUT", "/admin/schema", item(expression));
    expect(refused.detail).toContain(`${bad.length} stored record`);
  });
});

test("a broken check is named as PostgreSQL would name it, on each of its fields", async () => {
  const { admin, evict } = await newTenant(item("n > 0", "n > 1", { expression: "n > m", description: "n leads" }));
  const { id } = await admin.post("/data/item", { n: 5, m: 0 });
  await evict();
  const { errors } = await admin.fails(422, "PATCH", `/data/item/${id}`, { n: { $inc: -5 } });
  expect(errors).toEqual([
    { field: "n", code: "check", message: "The check item_n_check is not met" },
    { field: "n", code: "check", message: "The check item_n_check1 is not met" },
    { field: "n", code: "check", message: "The check item_check is not met: n leads" },
    { field: "m", code: "check", message: "The check item_check is not met: n leads" },
  ]);
});

test("what cannot be checked is refused by name, all at once", async () => {
  const refusals = {
    "n IN (SELECT 1)": "subquery",
    "at < now()": "now()",
    "day < CURRENT_DATE": "CURRENT_DATE",
    "lenght(s) > 0": 'Did you mean "length"',
    "prise > 0": 'Did you mean "price"',
    "length(password) > 8": "hashed",
    "s > 1": "integer where text",
    "n + 1": "boolean is needed",
    "day > '2024-02-30'": "2024-02-30",
    "n > 0; DROP TABLE item": '";"',
    "n >": "complete",
    [`${"substring(s) || ".repeat(60)}s = ''`]: "substring()",
    "s = 'open": "not valid SQL",
    "n > 0 OR s ~ 'a'": "regular expression",
    "s ~ '(a'": "not usable",
    "tags @> ARRAY['a']": "@>",
    [`s LIKE 'a_${long}'`]: "50 bytes",
    [`${"(".repeat(500)}flag${")".repeat(500)}`]: "nested",
    [`${"n + ".repeat(900)}1 > 0`]: "too deep",
    [`flag${" BETWEEN true AND true".repeat(40)}`]: "too large",
  };
  const { admin } = await newTenant();
  const { errors } = await admin.fails(422, "PUT", "/admin/schema", item(...Object.keys(refusals)));
  expect(errors).toMatchObject(
    Object.values(refusals).map((words, at) => ({ field: `checks.${at}`, message: expect.stringContaining(words) })),
  );
});

test.each([
  ["abs(", ")", "n"],
  ["greatest(m, ", ")", "n"],
  ["round(0.5 * ", ")", "n"],
  ["(1 + ", ")", "price"],
  ["(", "::text::int)", "n"],
  ["length((doc ? ", "::text)::text)", "n"],
  ["(", "::text ILIKE 'éàüöñçßøåæ')::int", "n"],
])("the deepest nesting of %s…%s that is accepted can be run", async (open, close, core) => {
  const { admin } = await newTenant();
  const nested = (depth: number) => item(`${open.repeat(depth)}${core}${close.repeat(depth)} >= 0`);
  let depth = 1;
  while ((await admin.send("PUT", "/admin/schema?dryRun=true", nested(depth + 1))).status === 200) depth++;
  await admin.put("/admin/schema", nested(depth));
  await admin.post("/data/item", { n: 1, price: 1, doc: {} });
});
