import assert from "node:assert/strict";
import type { Server } from "../server.ts";
import { times, type Workload } from "../workload.ts";

const ROWS = 2000;

/** CSV files go into one collection, each row marked with its file's number. */
export async function imports(server: Server): Promise<Workload> {
  const app = server.client(
    await server.tenant("imports", { name: "Line", fields: { file: "integer", n: "integer" } }),
  );
  const lines = app.collection("line");
  const stored = new Set<number>();
  let file = 0;
  return {
    async step() {
      file++;
      await lines.import(`file,n\n${times(ROWS, (n) => `${file},${n}\n`).join("")}`);
      stored.add(file);
    },
    async check() {
      // The last file was cut off, so it may be there or not.
      if (await lines.count({ where: { file } })) stored.add(file);
      const select = { rows: { count: "*" }, sum: { sum: "n" } } as const;
      const found: unknown[] = [];
      for (let from = 0; from <= file; from += 1000) {
        const where = { file: { gte: from, lt: from + 1000 } };
        found.push(...(await lines.aggregate({ where, groupBy: ["file"], select, sort: "file", limit: 1000 })).data);
      }
      const expected = [...stored].map((file) => ({ file, rows: ROWS, sum: (ROWS * (ROWS - 1)) / 2 }));
      assert.deepEqual(found, expected, "An import is lost or partly stored");
    },
    finish: () => `${stored.size} of ${ROWS} rows each stored whole, ${file - stored.size} absent`,
  };
}
