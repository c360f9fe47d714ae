// A backup leaves with its files and arrives with them, so that it can be restored on another installation.
import type { Backup } from "@quarters/protocol";
import { sql } from "@quarters/store";
import { z } from "zod";
import { prefixOf, putChunks } from "../storage/bucket.ts";
import type { Tenant } from "../tenant.ts";
import { checkHead, damaged, parseLine, SectionReader, sealed } from "./format.ts";

const RUN = 100;
/** An answer sent during an upload often reaches the client as a broken pipe, so this much is read before a refusal. */
const MAX_DRAINED = 256 * 1024 * 1024;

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

async function* fileLines({ database, env }: Tenant, backup: string): AsyncGenerator<string> {
  for (let after = ""; ; ) {
    const files = [
      ...database.rows<FileRow>(sql`SELECT f.id, f.key, f.name, f.type FROM _files f, _backups b
        WHERE b.id = ${backup} AND f.id > ${after} AND f.size IS NOT NULL
          AND f.created_at <= b.until AND coalesce(f.released_at >= b.since, 1) ORDER BY f.id LIMIT ${RUN}`),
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

export async function* download(
  tenant: Tenant,
  id: string,
  stored: ReadableStream<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  yield* stored;
  yield* sealed(fileLines(tenant, id));
}

async function* oneByOne(runs: AsyncIterable<string[]>): AsyncGenerator<unknown[]> {
  for await (const lines of runs) for (const line of lines) yield parseLine(line);
}

async function* contentOf(lines: AsyncIterator<unknown[]>): AsyncGenerator<Uint8Array> {
  for (;;) {
    const [kind, text] = (await lines.next()).value ?? [];
    if (kind === "file-end") return;
    if (kind !== "bytes" || typeof text !== "string") throw damaged("a file in it is cut short");
    yield Buffer.from(text, "base64");
  }
}

/**
 * Stores the files of an upload under keys of this branch's own. They count as just released, so the backup keeps
 * them. Each gets its size, and with that comes into use, only when the checksum has shown that all are whole.
 */
async function storeFiles(tenant: Tenant, reader: SectionReader, backupKey: string): Promise<void> {
  const { database, env } = tenant;
  const lines = oneByOne(reader.section());
  const mark = `upload ${backupKey}`;
  for (let next = await lines.next(); !next.done; next = await lines.next()) {
    const file = fileShape.safeParse(next.value).data?.[1];
    if (!file) throw damaged("a file in it has no valid description");
    tenant.requireOpen();
    const [now, key] = [Date.now(), `${prefixOf(tenant)}files/${file.id}`];
    const isKnown = database.holds(sql`EXISTS (SELECT 1 FROM _files WHERE id = ${file.id} AND size IS NOT NULL)`);
    if (isKnown) {
      database.run(sql`UPDATE _files SET released_at = ${now} WHERE id = ${file.id} AND released_at IS NOT NULL`);
      for await (const _skipped of contentOf(lines));
      continue;
    }
    database.run(sql`INSERT OR REPLACE INTO _files (id, key, name, type, uploader, created_at, released_at)
      VALUES (${file.id}, ${key}, ${file.name}, ${file.type}, ${mark}, ${now}, ${now})`);
    const size = await putChunks(env.STORAGE, key, contentOf(lines));
    database.run(sql`UPDATE _files SET uploader = ${`${mark} ${size}`} WHERE id = ${file.id}`);
  }
  database.run(sql`UPDATE _files SET size = CAST(substr(uploader, ${mark.length + 2}) AS INTEGER), uploader = 'admin'
    WHERE size IS NULL AND instr(uploader, ${mark}) = 1`);
}

async function* checkedText(reader: SectionReader): AsyncGenerator<string> {
  let hasHead = false;
  for await (const lines of reader.section()) {
    if (!hasHead) checkHead(lines[0] ?? "");
    hasHead = true;
    yield lines.join("");
  }
}

/** Keeps a downloaded backup as one of this branch's, once its checksums hold. */
export async function upload(tenant: Tenant, stream: AsyncIterable<Uint8Array>): Promise<Backup> {
  const reader = new SectionReader(stream);
  try {
    return await tenant.backups.store("uploaded", async (key) => {
      const bytes = await putChunks(tenant.env.STORAGE, key, sealed(checkedText(reader)));
      await storeFiles(tenant, reader, key);
      await reader.requireEnd();
      return { bytes, seq: null };
    });
  } catch (error) {
    await reader.close(MAX_DRAINED);
    throw error;
  }
}
