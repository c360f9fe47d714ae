import { type ArchiveInfo, type AuditEntry, failure, type ListPage, type UsageReport } from "@quarters/protocol";
import { sql } from "@quarters/store";
import { prefixOf, putChunks } from "../core/bucket.ts";
import { type Command, Download } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import { SYSTEM } from "../core/writer.ts";

export const ARCHIVE_TABLES_V1 = `
CREATE TABLE _archives (
  kind TEXT NOT NULL, position INTEGER NOT NULL, name TEXT NOT NULL, since INTEGER NOT NULL, until INTEGER NOT NULL,
  bytes INTEGER NOT NULL, PRIMARY KEY (kind, position)
) STRICT, WITHOUT ROWID;`;

/** Data stays in the database for this long before it may be archived. */
export const RETENTION = 48 * 3_600_000;
const FILES_AT_ONCE = 50;

export type ArchiveKind = "audit" | "usage";

/** A file that is about to be archived. */
export interface ArchiveFile {
  /** It depends only on where the file starts, so a repeat after a crash replaces the first try. */
  name: string;
  /** The last change or the day that it holds. It orders the files of a kind. */
  position: number;
  from: number;
  to: number;
  json: string;
  /** Deletes what the file holds. */
  prune(): void;
}

/** A feature whose old data is archived. */
export interface ArchiveSource {
  kind: ArchiveKind;
  /** The next file that is due, given the `position` of the last one. */
  next(lastPosition: number): ArchiveFile | undefined;
}

type ArchiveRow = [position: number, name: string, from: number, to: number, bytes: number];

interface Deps extends Pick<Core, "identity" | "ctx" | "env" | "database" | "writer"> {
  sources: ArchiveSource[];
}

/** Moves old data to the bucket. Nothing is deleted before its file is there. */
export class Archives {
  readonly #deps: Deps;
  #isRunning = false;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Archives in the background what is due. Only activity calls this, so an idle tenant needs no alarm for it. */
  start(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    const { ctx, identity } = this.#deps;
    const running = this.#run()
      .catch((error) => {
        console.error(`Archiving for ${identity.id}/${identity.branch} failed, and will be retried:`, error);
      })
      .finally(() => {
        this.#isRunning = false;
      });
    ctx.waitUntil(running);
  }

  /** Newest first. */
  list(kind: ArchiveKind, limit: number, before: number): ListPage<ArchiveInfo> {
    const statement = sql`SELECT position, name, since, until, bytes FROM _archives
      WHERE kind = ${kind} AND position < ${before} ORDER BY position DESC`;
    return this.#deps.database.page(statement, limit, ([, name, from, to, bytes]: ArchiveRow) => {
      return { name, from: new Date(from).toISOString(), to: new Date(to).toISOString(), bytes };
    });
  }

  async open(kind: ArchiveKind, name: string): Promise<ReadableStream<Uint8Array>> {
    const isName = new RegExp(`^${kind}-[\\d-]{1,20}\\.json$`).test(name);
    const object = isName ? await this.#deps.env.STORAGE.get(this.#keyOf(name)) : null;
    if (!object) throw failure("not_found", "There is no archive with this name");
    return object.body;
  }

  #keyOf(name: string): string {
    return `${prefixOf(this.#deps.identity)}archives/${name}`;
  }

  #next(): [ArchiveKind, ArchiveFile] | undefined {
    for (const source of this.#deps.sources) {
      const last = sql`SELECT max(position) FROM _archives WHERE kind = ${source.kind}`;
      const file = source.next(this.#deps.database.value<number | null>(last) ?? 0);
      if (file) return [source.kind, file];
    }
    return undefined;
  }

  async #run(): Promise<void> {
    const { database, env, writer } = this.#deps;
    for (let count = 0; count < FILES_AT_ONCE; count++) {
      const [kind, file] = this.#next() ?? [];
      if (!kind || !file) return;
      const { name, position, from, to, json } = file;
      const size = await putChunks(env.STORAGE, this.#keyOf(name), [Buffer.from(json)]);
      if (writer.isClosed) return env.STORAGE.delete(this.#keyOf(name));
      writer.write(SYSTEM, () => {
        database.run(
          sql`INSERT OR REPLACE INTO _archives VALUES (${kind}, ${position}, ${name}, ${from}, ${to}, ${size})`,
        );
        file.prune();
      });
    }
  }
}

export interface ArchiveCommands {
  "archives.list": Command<{ kind: ArchiveKind; limit: number; before: number }, ListPage<ArchiveInfo>>;
  "archives.download": Command<{ kind: ArchiveKind; name: string }, ArchiveContents[ArchiveKind]>;
}

/** What each kind of archive holds. */
export interface ArchiveContents {
  audit: { data: AuditEntry[] };
  usage: UsageReport;
}

export function archiveCommands(archives: Archives): ArchiveCommands {
  return {
    "archives.list": { access: "admin", run: ({ kind, limit, before }) => archives.list(kind, limit, before) },

    "archives.download": {
      access: "admin",
      run: async ({ kind, name }) =>
        new Download<ArchiveContents[ArchiveKind]>(await archives.open(kind, name), {
          "content-disposition": `attachment; filename="${name}"`,
        }),
    },
  };
}
