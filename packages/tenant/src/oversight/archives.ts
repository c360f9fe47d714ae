import { type ArchiveInfo, failure, SOCKET_LIMITS } from "@quarters/protocol";
import { raw, readAuditChunk, sql } from "@quarters/store";
import { prefixOf, putChunks } from "../storage/bucket.ts";
import type { Tenant } from "../tenant.ts";
import { HOUR } from "./usage.ts";

export type ArchiveKind = "audit" | "usage";

const DAY = 24 * HOUR;
const DETAIL = 48 * HOUR;
/** Fewer old entries than this wait, or a steady tenant would get a tiny file every minute. */
const MIN_ENTRIES = 1000;
const FILES_AT_ONCE = 50;

/** A file that is about to be archived. */
interface Parcel {
  kind: ArchiveKind;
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

/** Moves old usage and old entries of the change log to the bucket. Nothing is deleted before its file is there. */
export class Archives {
  readonly #tenant: Tenant;
  #isRunning = false;

  constructor(tenant: Tenant) {
    this.#tenant = tenant;
  }

  /** Archives in the background what is due. Only activity calls this, so an idle tenant needs no alarm for it. */
  start(): void {
    if (this.#isRunning) return;
    this.#isRunning = true;
    const { ctx, id, branch } = this.#tenant;
    const running = this.#run()
      .catch((error) => console.error(`Archiving for ${id}/${branch} failed, and will be retried:`, error))
      .finally(() => {
        this.#isRunning = false;
      });
    ctx.waitUntil(running);
  }

  /** Newest first. */
  list(kind: ArchiveKind, limit: number, before: number): { data: ArchiveInfo[]; next: string | null } {
    const statement = sql`SELECT position, name, since, until, bytes FROM _archives
      WHERE kind = ${kind} AND position < ${before} ORDER BY position DESC`;
    return this.#tenant.database.page(
      statement,
      limit,
      ([, name, from, to, bytes]: [number, string, number, number, number]) => {
        return { name, from: new Date(from).toISOString(), to: new Date(to).toISOString(), bytes };
      },
    );
  }

  async open(kind: ArchiveKind, name: string): Promise<ReadableStream<Uint8Array>> {
    const isName = new RegExp(`^${kind}-[\\d-]{1,20}\\.json$`).test(name);
    const object = isName ? await this.#tenant.env.STORAGE.get(this.#keyOf(name)) : null;
    if (!object) throw failure("not_found", "There is no archive with this name");
    return object.body;
  }

  #keyOf(name: string): string {
    return `${prefixOf(this.#tenant)}archives/${name}`;
  }

  async #run(): Promise<void> {
    const { database, env } = this.#tenant;
    for (let count = 0; count < FILES_AT_ONCE; count++) {
      const parcel = this.#oldUsage() ?? this.#oldChanges();
      if (!parcel) return;
      const { kind, name, position, from, to, json } = parcel;
      const size = await putChunks(env.STORAGE, this.#keyOf(name), [Buffer.from(json)]);
      if (this.#tenant.isClosed) return env.STORAGE.delete(this.#keyOf(name));
      database.transaction(() => {
        database.run(
          sql`INSERT OR REPLACE INTO _archives VALUES (${kind}, ${position}, ${name}, ${from}, ${to}, ${size})`,
        );
        parcel.prune();
      });
    }
  }

  #oldUsage(): Parcel | undefined {
    const { database, usage } = this.#tenant;
    const oldest = database.value<number | null>(raw("SELECT min(hour) FROM _usage")) ?? Date.now();
    const from = oldest - (oldest % DAY);
    const to = from + DAY - 1;
    if (to >= Date.now() - DETAIL) return undefined;
    const name = `usage-${new Date(from).toISOString().slice(0, 10)}.json`;
    const prune = (): void => void database.run(sql`DELETE FROM _usage WHERE hour <= ${to}`);
    return { kind: "usage", name, position: from, from, to, json: JSON.stringify(usage.between(from, to)), prune };
  }

  #oldChanges(): Parcel | undefined {
    const { database, store, endpoints } = this.#tenant;
    const since = database.value<number | null>(raw("SELECT max(position) FROM _archives WHERE kind = 'audit'")) ?? 0;
    const until = Date.now() - DETAIL;
    const next = database.value<number>(sql`SELECT at FROM _changes WHERE seq > ${since} ORDER BY seq LIMIT 1`);
    if (next === undefined || next > until || store.log.seq - since <= SOCKET_LIMITS.replayChanges) return undefined;
    // Counted and not subtracted, since an import leaves gaps in the numbers.
    const newest = sql`SELECT seq FROM _changes ORDER BY seq DESC LIMIT 1 OFFSET ${SOCKET_LIMITS.replayChanges}`;
    const lastSeq = Math.min(database.value<number>(newest) ?? 0, ...endpoints.all.map(({ cursor }) => cursor));
    const { json, from, to, isFull, lastSeq: position } = readAuditChunk(store, since, lastSeq, until);
    if (!isFull && position - since < MIN_ENTRIES) return undefined;
    const prune = (): void => {
      // An entry that an after-hook still needs goes with a later file's.
      const needed = raw("SELECT work ->> 'seq' FROM _outbox WHERE work ->> 'kind' = 'hook'");
      const isDone = sql`seq <= ${position} AND seq NOT IN (${needed})`;
      database.run(sql`DELETE FROM _changes WHERE ${isDone}`);
      database.run(sql`DELETE FROM _change_spill WHERE ${isDone}`);
    };
    return {
      kind: "audit",
      name: `audit-${String(since + 1).padStart(16, "0")}.json`,
      position,
      from,
      to,
      json,
      prune,
    };
  }
}
