import { type Backup, failure } from "@quarters/protocol";
import { newId, raw, SnapshotInvalidated, sql } from "@quarters/store";
import { prefixOf, putChunks } from "../core/bucket.ts";
import type { Core } from "../core/core.ts";
import { type Author, SYSTEM } from "../core/writer.ts";
import { withChecksum } from "./format.ts";
import { type SnapshotDeps, snapshotOf } from "./snapshot.ts";

export const BACKUP_TABLES_V1 = `
CREATE TABLE _backups (
  id TEXT PRIMARY KEY, kind TEXT NOT NULL, since INTEGER NOT NULL, until INTEGER, bytes INTEGER, seq INTEGER
) STRICT, WITHOUT ROWID;`;

/** The span of time that each backup shows. One that is still being made has no end. */
export const BACKUP_SPANS = raw("SELECT since, until FROM _backups");

const MAX_BACKUPS = 1000;
const MAX_ATTEMPTS = 3;
/** Each holds a part of several megabytes in memory. */
const MAX_AT_ONCE = 2;
const SELECT = raw("SELECT id, kind, until, bytes FROM _backups WHERE until IS NOT NULL");

type BackupRow = [string, Backup["kind"], number, number];

/** What storing a backup's bytes gives: their number, and the change that they are whole up to. */
type Stored = { bytes: number; seq: number | null };

interface Deps extends SnapshotDeps, Pick<Core, "env"> {
  /** Runs in the transaction that deletes a backup, which may have kept files from being removed. */
  onRemove(): void;
}

function show([id, kind, until, bytes]: BackupRow): Backup {
  return { id, kind, created_at: new Date(until).toISOString(), bytes };
}

/** A branch's backups. Each is one object in R2, and is listed only once it is whole. */
export class Backups {
  readonly #deps: Deps;
  readonly #inProgress = new Set<string>();

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  get isBusy(): boolean {
    return this.#inProgress.size > 0;
  }

  /** Newest first. */
  list(): Backup[] {
    return [...this.#deps.database.rows<BackupRow>(sql`${SELECT} ORDER BY id DESC`)].map(show);
  }

  get(id: string): Backup {
    const row = this.#deps.database.first<BackupRow>(sql`${SELECT} AND id = ${id}`);
    if (!row) throw failure("not_found", "There is no backup with this id");
    return show(row);
  }

  async open(id: string): Promise<ReadableStream<Uint8Array>> {
    const object = await this.#deps.env.STORAGE.get(this.#keyOf(this.get(id).id));
    if (!object) throw failure("not_found", "The backup's object is missing from the bucket");
    return object.body;
  }

  /** Takes a backup while writes go on. A schema change, import or restore in the middle of it starts it again. */
  take(author: Author, kind: "manual" | "scheduled"): Promise<Backup> {
    return this.store(author, kind, async (key) => {
      for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
        const { reader, parts } = snapshotOf(this.#deps, "backup");
        try {
          return { bytes: await putChunks(this.#deps.env.STORAGE, key, withChecksum(parts)), seq: reader.seq };
        } catch (error) {
          if (!(error instanceof SnapshotInvalidated)) throw error;
        }
      }
      throw failure("conflict", "Schema changes or imports kept interrupting the backup. Try again when they are over");
    });
  }

  /** Lists a backup once `write` has put it under its key. Its row comes first, so that a crash leaves nothing unlisted. */
  async store(author: Author, kind: Backup["kind"], write: (key: string) => Promise<Stored>): Promise<Backup> {
    const { database, env, writer } = this.#deps;
    if (this.#inProgress.size >= MAX_AT_ONCE)
      throw failure("unavailable", "Other backups are being made", { retryAfter: 5 });
    if ((database.value<number>(raw("SELECT count(*) FROM _backups")) ?? 0) >= MAX_BACKUPS) {
      throw failure("too_large", `A branch may keep at most ${MAX_BACKUPS} backups. Delete some`);
    }
    const id = newId();
    writer.write(author, () =>
      database.run(sql`INSERT INTO _backups (id, kind, since) VALUES (${id}, ${kind}, ${Date.now()})`),
    );
    this.#inProgress.add(id);
    try {
      await this.#removeUnfinished();
      const { bytes, seq } = await write(this.#keyOf(id));

      // It has a `seq` already if it was outdated meanwhile.
      writer.write(author, () =>
        database.run(sql`UPDATE _backups SET until = ${Date.now()}, bytes = ${bytes}, seq = coalesce(seq, ${seq})
          WHERE id = ${id}`),
      );
      return this.get(id);
    } catch (error) {
      await (writer.isClosed ? env.STORAGE.delete(this.#keyOf(id)) : this.remove(SYSTEM, id)).catch(() => {});
      throw error;
    } finally {
      this.#inProgress.delete(id);
    }
  }

  /** It is unlisted first, so that a backup which is listed is always there. */
  async remove(author: Author, id: string): Promise<void> {
    const { database, env, writer, onRemove } = this.#deps;
    writer.write(author, () => database.run(sql`UPDATE _backups SET until = NULL WHERE id = ${id}`));
    await env.STORAGE.delete(this.#keyOf(id));
    writer.write(SYSTEM, () => {
      database.run(sql`DELETE FROM _backups WHERE id = ${id}`);
      onRemove();
    });
  }

  async #removeUnfinished(): Promise<void> {
    const ids = [...this.#deps.database.rows<[string]>(raw("SELECT id FROM _backups WHERE until IS NULL"))];
    for (const [id] of ids) if (!this.#inProgress.has(id)) await this.remove(SYSTEM, id);
  }

  #keyOf(id: string): string {
    return `${prefixOf(this.#deps.identity)}backups/${id}`;
  }
}
