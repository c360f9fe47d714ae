import { raw, type Sql, type SqlValue, type Staging, sql } from "@quarters/store";
import { z } from "zod";
import type { BackupFiles } from "../backups/commands.ts";
import { damaged } from "../backups/format.ts";
import { type BackupSection, type SnapshotOrigin, type SnapshotScope, tableLines } from "../backups/snapshot.ts";
import { prefixOf, putChunks } from "../core/bucket.ts";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";

const BATCH_FILES = 100;
const COLUMNS = "id, key, name, type, size, uploader, created_at";

/** A `file` line is followed by `bytes` lines with its content in base64, and then by `file-end`. */
const fileShape = z.tuple([
  z.literal("file"),
  z.object({
    id: z.string().regex(/^[\w-]{1,100}$/),
    name: z.string().max(1000),
    type: z.string().regex(/^[ -~]{1,255}$/),
  }),
]);

type FileRow = [id: string, key: string, name: string, type: string];

async function* contentOf(lines: AsyncIterator<unknown[]>): AsyncGenerator<Uint8Array> {
  for (;;) {
    const [kind, text] = (await lines.next()).value ?? [];
    if (kind === "file-end") return;
    if (kind !== "bytes" || typeof text !== "string") throw damaged("a file in it is cut short");
    yield Buffer.from(text, "base64");
  }
}

type Deps = Pick<Core, "identity" | "env" | "database" | "writer" | "scheduler">;

/** Files in backups and branches. A stored backup or a branch refers to the objects in the bucket; a download holds them. */
export class FileBackup implements BackupSection, BackupFiles {
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  backupLines(scope: SnapshotScope): Iterable<string> {
    return scope === "branch" ? tableLines(this.#deps.database, "shared-file", "_files", COLUMNS) : [];
  }

  restore(staging: Staging, origin: SnapshotOrigin): void {
    const { database, scheduler } = this.#deps;
    // A `key` from anywhere but another branch could name another tenant's file.
    const lines = origin === "branch" ? staging.rest<["shared-file", ...SqlValue[]]>("shared-file") : [];
    for (const [, ...values] of lines) {
      const selected = raw(values.map((_, at) => `v ->> ${at}`).join(", "));
      database.run(
        sql`INSERT OR IGNORE INTO _files (${raw(COLUMNS)}) SELECT ${selected} FROM (SELECT ${JSON.stringify(values)} AS v)`,
      );
    }
    // Any file may have gained or lost its last record.
    database.run(sql`UPDATE _files SET check_at = max(${Date.now()}, coalesce(check_at, 0))`);
    scheduler.notify();
  }

  async *download(span: Sql): AsyncGenerator<string> {
    const { database, env } = this.#deps;
    for (let after = ""; ; ) {
      const files = [
        ...database.rows<FileRow>(sql`SELECT f.id, f.key, f.name, f.type FROM _files f, (${span}) b
          WHERE f.id > ${after} AND f.size IS NOT NULL AND f.created_at <= b.until
          AND coalesce(f.released_at >= b.since, 1) ORDER BY f.id LIMIT ${BATCH_FILES}`),
      ];
      if (files.length === 0) return;
      for (const [id, key, name, type] of files) {
        after = id;
        // An upload that no record ever named may have been removed since it was listed.
        const object = await env.STORAGE.get(key);
        if (!object) continue;
        yield `${JSON.stringify(["file", { id, name, type }])}\n`;
        for await (const chunk of object.body) yield `["bytes","${Buffer.from(chunk).toString("base64")}"]\n`;
        yield '["file-end"]\n';
      }
    }
  }

  /**
   * The files get keys of this branch's own, and count as just released, so the backup keeps them. Each gets its size,
   * and with that comes into use, only when the checksum has shown that all are whole.
   */
  async upload(session: Session, lines: AsyncIterator<unknown[]>, backupKey: string): Promise<void> {
    const { identity, env, database, writer } = this.#deps;
    const write = (statement: Sql): unknown => writer.write(session, () => database.run(statement));
    const mark = `upload ${backupKey}`;
    for (let next = await lines.next(); !next.done; next = await lines.next()) {
      const file = fileShape.safeParse(next.value).data?.[1];
      if (!file) throw damaged("a file in it has no valid description");
      const [now, key] = [Date.now(), `${prefixOf(identity)}files/${file.id}`];
      if (database.holds(sql`EXISTS (SELECT 1 FROM _files WHERE id = ${file.id} AND size IS NOT NULL)`)) {
        write(sql`UPDATE _files SET released_at = ${now} WHERE id = ${file.id} AND released_at IS NOT NULL`);
        for await (const _skipped of contentOf(lines));
        continue;
      }
      write(sql`INSERT OR REPLACE INTO _files (id, key, name, type, uploader, created_at, released_at)
        VALUES (${file.id}, ${key}, ${file.name}, ${file.type}, ${mark}, ${now}, ${now})`);
      const size = await putChunks(env.STORAGE, key, contentOf(lines));
      write(sql`UPDATE _files SET uploader = ${`${mark} ${size}`} WHERE id = ${file.id}`);
    }
    write(sql`UPDATE _files SET size = CAST(substr(uploader, ${mark.length + 2}) AS INTEGER), uploader = 'admin'
      WHERE size IS NULL AND instr(uploader, ${mark}) = 1`);
  }
}
