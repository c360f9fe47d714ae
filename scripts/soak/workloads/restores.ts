import assert from "node:assert/strict";
import type { Server } from "../server.ts";
import { readAll, storedEntities, times, type Workload } from "../workload.ts";

const ROWS = 1000;
const NAMES = ["Left", "Right", "Middle"];

function notesOf(name: string): { note: string }[] {
  return times(ROWS, (n) => ({ note: `${name}${n} `.padEnd(200, ".") }));
}

/** A tenant is restored to three backups in turn. With only two, a lost restore would look like the next one. */
export async function restores(server: Server): Promise<Workload> {
  const app = server.client(await server.tenant("restores"));
  const backups: string[] = [];
  for (const name of NAMES) {
    const schema = { name, fields: { note: { type: "text", searchable: true } } };
    await app.admin.schema.save(schema, { allowDataLoss: true });
    await app.collection(name.toLowerCase()).import(notesOf(name));
    backups.push((await app.admin.backups.create()).id);
  }
  let done = 0;
  const nameAfter = (count: number): string => NAMES.at((count % NAMES.length) - 1) as string;
  return {
    async step() {
      await app.admin.backups.restore(backups[done % backups.length] as string);
      done++;
    },
    async check() {
      const found = Object.keys(await storedEntities(app));
      if (found[0] === nameAfter(done + 1)) done++;
      const name = nameAfter(done);
      assert.deepEqual(found, [name], "The schema is neither that of the last restore nor of the next");
      const notes = (await readAll<{ note: string }>(app, name.toLowerCase())).map(({ note }) => ({ note }));
      assert.deepEqual(notes, notesOf(name), "The rows are not the backup's");
      const matches = await app.collection(name.toLowerCase()).count({ search: `${name}${ROWS - 1}` });
      assert.equal(matches, 1, "The search index is not the backup's");
    },
    finish: () => `${done} of ${ROWS} rows each, whole or absent`,
  };
}
