import assert from "node:assert/strict";
import type { Server } from "../server.ts";
import { readAll, times, type Workload } from "../workload.ts";

const ROWS = 3000;

function schemaAt(version: number): object {
  const type = version % 2 ? "text" : "integer";
  return { name: "Item", fields: { a: { type, index: true }, b: type, note: "text" } };
}

function rowAt(version: number, n: number): object {
  const value = version % 2 ? `${n}` : n;
  return { a: value, b: value, note: `${n}`.padEnd(200, ".") };
}

/** Two columns change between text and integer, which rewrites every row. */
export async function migrations(server: Server): Promise<Workload> {
  const app = server.client(await server.tenant("migrations", schemaAt(1)));
  await app.collection("item").import(times(ROWS, (n) => rowAt(1, n)));
  let version = 1;
  return {
    async step() {
      await app.admin.schema.save(schemaAt(version + 1));
      version++;
    },
    async check() {
      const found = (await app.admin.schema.get()).version;
      assert.ok(found === version || found === version + 1, `Version ${version} was acknowledged, and ${found} found`);
      version = found;
      const rows = (await readAll<Record<string, unknown>>(app, "item")).map(({ a, b, note }) => ({ a, b, note }));
      const expected = times(ROWS, (n) => rowAt(version, n));
      assert.deepEqual(rows, expected, `The rows are not those of version ${version}`);
    },
    finish: () => `${version - 1} of ${ROWS} rows each, whole or absent`,
  };
}
