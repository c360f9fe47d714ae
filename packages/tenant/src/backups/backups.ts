import { type Backup, failure } from "@quarters/protocol";
import { dropStaging, newId, raw, SnapshotInvalidated, sql } from "@quarters/store";
import { prefixOf, putChunks } from "../storage/bucket.ts";
import { recheckFiles } from "../storage/pins.ts";
import type { Tenant } from "../tenant.ts";
import { snapshotOf } from "./contents.ts";
import { sealed } from "./format.ts";

const MAX_BACKUPS = 1000;
const MAX_ATTEMPTS = 3;
/** Each holds a part of several megabytes in memory. */
const MAX_AT_ONCE = 2;
const SELECT = raw("SELECT id, kind, until, bytes FROM _backups WHERE until IS NOT NULL");

type BackupRow = [string, Backup["kind"], number, number];

/** What storing a backup's bytes gives: their number, and the change that they are whole up to. */
type Stored = { bytes: number; seq: number | null };

function show([id, kind, until, bytes]: BackupRow): Backup {
  return { id, kind, created_at: new Date(until).toISOString(), bytes };
}

/** A branch's backups. Each is one object in R2, and is listed only once it is whole. */
export class Backups {
  readonly #tenant: Tenant;
  readonly #underway = new Set<string>();

  constructor(tenant: Tenant) {
    this.#tenant = tenant;
    // No restore outlives its object. What a crash left of one would double the storage for good.
    dropStaging(tenant.database);
  }

  get isBusy(): boolean {
    return this.#underway.size > 0;
  }

  /** Newest first. */
  list(): Backup[] {
    return [...this.#tenant.database.rows<BackupRow>(sql`${SELECT} ORDER BY id DESC`)].map(show);
  }

  get(id: string): Backup {
    const row = this.#tenant.database.first<BackupRow>(sql`${SELECT} AND id = ${id}`);
    if (!row) throw failure("not_found", "There is no backup with this id");
    return show(row);
  }

  async open(id: string): Promise<ReadableStream<Uint8Array>> {
    const object = await this.#tenant.env.STORAGE.get(this.#keyOf(this.get(id).id));
    if (!object) throw failure("not_found", "The backup's object is missing from the bucket");
    return object.body;
  }

  /** Takes a backup while writes go on. A schema change, import or restore in the middle of it starts it again. */
  take(kind: "manual" | "scheduled"): Promise<Backup> {
    return this.store(kind, async (key) => {
      for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
        const { reader, parts } = snapshotOf(this.#tenant, "backup");
        try {
          return { bytes: await putChunks(this.#tenant.env.STORAGE, key, sealed(parts)), seq: reader.seq };
        } catch (error) {
          if (!(error instanceof SnapshotInvalidated)) throw error;
        }
      }
      throw failure("conflict", "Schema changes or imports kept interrupting the backup. Try again when they are over");
    });
  }

  /** Lists a backup once `write` has put it under its key. Its row comes first, so that a crash leaves nothing unlisted. */
  async store(kind: Backup["kind"], write: (key: string) => Promise<Stored>): Promise<Backup> {
    const { database, env } = this.#tenant;
    if (this.#underway.size >= MAX_AT_ONCE)
      throw failure("unavailable", "Other backups are being made", { retryAfter: 5 });
    if ((database.value<number>(raw("SELECT count(*) FROM _backups")) ?? 0) >= MAX_BACKUPS) {
      throw failure("too_large", `A branch may keep at most ${MAX_BACKUPS} backups. Delete some`);
    }
    const id = newId();
    this.#underway.add(id);
    database.run(sql`INSERT INTO _backups (id, kind, since) VALUES (${id}, ${kind}, ${Date.now()})`);
    try {
      await this.#removeUnfinished();
      const { bytes, seq } = await write(this.#keyOf(id));
      this.#tenant.requireOpen();
      // It has a `seq` already if it was outdated meanwhile.
      database.run(sql`UPDATE _backups SET until = ${Date.now()}, bytes = ${bytes}, seq = coalesce(seq, ${seq})
        WHERE id = ${id}`);
      return this.get(id);
    } catch (error) {
      await (this.#tenant.isClosed ? env.STORAGE.delete(this.#keyOf(id)) : this.remove(id)).catch(() => {});
      throw error;
    } finally {
      this.#underway.delete(id);
    }
  }

  /** It is unlisted first, so that a backup which is listed is always there. */
  async remove(id: string): Promise<void> {
    const tenant = this.#tenant;
    tenant.database.run(sql`UPDATE _backups SET until = NULL WHERE id = ${id}`);
    await tenant.env.STORAGE.delete(this.#keyOf(id));
    if (tenant.isClosed) return;
    tenant.database.run(sql`DELETE FROM _backups WHERE id = ${id}`);
    recheckFiles(tenant);
  }

  async #removeUnfinished(): Promise<void> {
    const ids = [...this.#tenant.database.rows<[string]>(raw("SELECT id FROM _backups WHERE until IS NULL"))];
    for (const [id] of ids) if (!this.#underway.has(id)) await this.remove(id);
  }

  #keyOf(id: string): string {
    return `${prefixOf(this.#tenant)}backups/${id}`;
  }
}
