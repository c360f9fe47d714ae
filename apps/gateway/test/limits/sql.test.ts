import { expect, test } from "vitest";
import { newTenant } from "../kit.ts";
import { beyond, expectRefusal, MB, times } from "./kit.ts";

const counting = (last: number) => `WITH n(x) AS (SELECT 1 UNION ALL SELECT x + 1 FROM n WHERE x < ${last})`;
const inserting = (size: number) => ({
  sql: `INSERT INTO item (n) VALUES ${times(size, () => "(?)")}`,
  params: times(size, (at) => at),
});

/** A limit, the status past it, a statement of a given size, and the records that the largest one writes. */
test.each<[string, number, number, (size: number) => object, number]>([
  ["characters", 50_000, 400, (size) => ({ sql: `INSERT INTO item (s) VALUES ('${"x".repeat(size - 32)}')` }), 1],
  ["parameters", 99, 400, inserting, 99],
  ["matched rows", 10_000, 413, (size) => ({ sql: `${counting(size)} INSERT INTO item (n) SELECT x FROM n` }), 10_000],
  [
    "rows of a recursion",
    100_000,
    413,
    (size) => ({ sql: `${counting(size)} INSERT INTO item (n) SELECT max(x) FROM n` }),
    1,
  ],
])("%s: %i work, and more write nothing", async (_name, most, status, statement, written) => {
  const { admin } = await newTenant({ name: "Item", fields: { n: "integer", s: "text" } });
  const run = (size: number) => admin.send("POST", "/admin/sql", { ...statement(size), write: true });
  for (const size of beyond(most)) expectRefusal(await run(size), status, most);
  expect(await admin.count("item")).toBe(0);
  expect((await run(most)).body).toMatchObject({ changed: written });
  expect(await admin.count("item")).toBe(written);
});

test("a write takes 16 MB of values", async () => {
  const { admin } = await newTenant({ name: "Item", fields: { s: "text" } });
  const run = (rows: number) => {
    const sql = `${counting(rows)} INSERT INTO item (s) SELECT hex(zeroblob(500000)) FROM n`;
    return admin.send("POST", "/admin/sql", { sql, write: true });
  };
  for (const rows of [17, 100]) expectRefusal(await run(rows), 413, 16 * MB);
  expect(await admin.count("item")).toBe(0);
  expect((await run(16)).body).toMatchObject({ changed: 16 });
});
