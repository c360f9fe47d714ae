import { type Branch, excerpt, failure, type NewBranch } from "@quarters/protocol";
import { listOf, raw, SnapshotInvalidated, sql } from "@quarters/store";
import { snapshotOf } from "../backups/contents.ts";
import { sealed } from "../backups/format.ts";
import { byteStream } from "../storage/byte-stream.ts";
import { recheckFiles } from "../storage/pins.ts";
import type { Tenant } from "../tenant.ts";
import { MAIN_BRANCH, type NewKey, objectName } from "../wire.ts";
import { askPeer, type Peer } from "./peer.ts";

const MAX_BRANCHES = 100;

/**
 * The other branches of a tenant, which `main` lists. A branch's row comes before its object and goes after it, and it
 * has its `epoch` only while it is whole. So whatever a crash leaves is still listed here, to be erased.
 */
export class Branches {
  readonly #tenant: Tenant;
  readonly #underway = new Set<string>();

  constructor(tenant: Tenant) {
    this.#tenant = tenant;
  }

  list(): Branch[] {
    const statement = raw("SELECT name, created_at, ttl FROM _branches WHERE epoch IS NOT NULL ORDER BY name");
    const statements = [raw("SELECT branch, created_at, ttl FROM _tenant"), statement];
    const rows = statements.flatMap((each) => [...this.#tenant.database.rows<[string, number, number | null]>(each)]);
    return rows.map(([name, at, ttl]) => ({ name, created_at: new Date(at).toISOString(), ttl }));
  }

  peer(name: string): Peer {
    const epoch = this.#tenant.database.value<string | null>(sql`SELECT epoch FROM _branches WHERE name = ${name}`);
    if (!epoch) throw failure("not_found", `There is no branch named ${excerpt(name)}`);
    return { name, epoch };
  }

  async create({ name, copyData = false, ttl }: NewBranch, keys: NewKey[]): Promise<void> {
    const tenant = this.#tenant;
    const { database } = tenant;
    await this.#eraseUnfinished();
    const names = this.list().map((branch) => branch.name);
    if (names.includes(name)) throw failure("conflict", `The branch ${name} exists already`);
    if (names.length + this.#underway.size > MAX_BRANCHES)
      throw failure("too_large", `A tenant may have at most ${MAX_BRANCHES} branches`);
    await this.#alone(name, async () => {
      const now = Date.now();
      database.run(
        sql`INSERT OR REPLACE INTO _branches (name, created_at, ttl, since) VALUES (${name}, ${now}, ${ttl ?? null}, ${copyData ? now : null})`,
      );
      try {
        const provision = { id: tenant.id, branch: name, keys, ttl, settings: tenant.settings.inherited() };
        const epoch = await this.#objectOf(name).provision(provision);
        const { version } = tenant.store.catalog;
        await this.#copyTo({ name, epoch }, copyData);
        tenant.requireOpen();
        database.run(sql`UPDATE _branches SET epoch = ${epoch}, until = ${Date.now()} WHERE name = ${name}`);
        database.run(sql`INSERT INTO _promotions VALUES (${tenant.epoch}, ${epoch}, ${version})`);
      } catch (error) {
        await this.#erase(name).catch(() => {});
        throw error;
      }
    });
  }

  /** With `epoch`, only the branch that has it is removed, and not a later one of the same name. */
  async remove(name: string, epoch?: string): Promise<void> {
    if (name === MAIN_BRANCH) throw failure("conflict", "main goes only with its tenant");
    const stored = this.#tenant.database.first<[string | null]>(sql`SELECT epoch FROM _branches WHERE name = ${name}`);
    if (!stored) throw failure("not_found", `There is no branch named ${excerpt(name)}`);
    if (epoch === undefined || (stored[0] ?? epoch) === epoch) await this.#alone(name, () => this.#erase(name));
  }

  async eraseAll(): Promise<void> {
    const names = [...this.#tenant.database.rows<[string]>(raw("SELECT name FROM _branches"))];
    for (const [name] of names) await this.#objectOf(name).erase();
  }

  async #copyTo(peer: Peer, copyData: boolean): Promise<void> {
    let isUpset = false;
    const { parts } = snapshotOf(this.#tenant, copyData ? "branch" : "empty branch");
    async function* watched(): AsyncGenerator<string> {
      try {
        yield* parts;
      } catch (error) {
        isUpset = error instanceof SnapshotInvalidated;
        throw error;
      }
    }
    try {
      await askPeer(this.#tenant, peer, "branch.load", { stream: byteStream(sealed(watched())) });
    } catch (error) {
      throw isUpset ? failure("conflict", "A schema change or import interrupted the copy. Try again") : error;
    }
  }

  /** A copy that a crash cut short holds data that nobody sees, and keeps every file from being removed. */
  async #eraseUnfinished(): Promise<void> {
    const unfinished = (): string | undefined =>
      this.#tenant.database.value<string>(
        sql`SELECT name FROM _branches WHERE epoch IS NULL AND name NOT IN ${listOf([...this.#underway])} LIMIT 1`,
      );
    for (let name = unfinished(); name !== undefined; name = unfinished()) {
      const found = name;
      await this.#alone(found, () => this.#erase(found));
      this.#tenant.requireOpen();
    }
  }

  async #erase(name: string): Promise<void> {
    await this.#objectOf(name).erase();
    if (this.#tenant.isClosed) return;
    const epoch = sql`(SELECT epoch FROM _branches WHERE name = ${name})`;
    this.#tenant.database.run(sql`DELETE FROM _promotions WHERE ${epoch} IN (giver, receiver)`);
    this.#tenant.database.run(sql`DELETE FROM _branches WHERE name = ${name}`);
    recheckFiles(this.#tenant);
  }

  async #alone(name: string, work: () => Promise<void>): Promise<void> {
    if (this.#underway.has(name)) throw failure("conflict", `The branch ${name} is being made or deleted`);
    this.#underway.add(name);
    await work().finally(() => this.#underway.delete(name));
  }

  #objectOf(branch: string): ReturnType<Tenant["env"]["TENANT"]["getByName"]> {
    return this.#tenant.env.TENANT.getByName(objectName(this.#tenant.id, branch));
  }
}
