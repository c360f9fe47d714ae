import { type Branch, excerpt, failure, type NewBranch, type Success } from "@quarters/protocol";
import { listOf, raw, SnapshotInvalidated, sql } from "@quarters/store";
import { withChecksum } from "../backups/format.ts";
import { type SnapshotDeps, snapshotOf } from "../backups/snapshot.ts";
import { CommandClient } from "../core/client.ts";
import type { Command } from "../core/command.ts";
import type { Session } from "../core/session.ts";
import { byteStream } from "../core/streams.ts";
import { MAIN_BRANCH, type NewKey, operatorEnvelope } from "../core/wire.ts";
import { SYSTEM } from "../core/writer.ts";
import type { BranchObjects } from "../objects/objects.ts";
import type { SchemaCommands } from "../schema/commands.ts";
import type { TenantSettings } from "../settings/settings.ts";

export const BRANCH_TABLES_V1 = `
CREATE TABLE _branches (
  name TEXT PRIMARY KEY, created_at INTEGER NOT NULL, ttl INTEGER, epoch TEXT, since INTEGER, until INTEGER
) STRICT, WITHOUT ROWID;
CREATE TABLE _promotions (
  giver TEXT NOT NULL, receiver TEXT NOT NULL, version INTEGER NOT NULL, PRIMARY KEY (giver, receiver)
) STRICT, WITHOUT ROWID;`;

/** The span of time that each copied branch shows of `main`. One that is still being made has no end. */
export const BRANCH_SPANS = raw("SELECT since, until FROM _branches WHERE since IS NOT NULL");

const MAX_BRANCHES = 100;

/** A branch's schema, and whether it descends from the one that it was asked about. */
export interface Offer {
  version: number;
  source: unknown;
  hasAgreed: boolean;
}

/** No route leads to these: `main` sends them to its branches. */
export interface PeerCommands {
  "branch.load": Command<{ stream: ReadableStream<Uint8Array> }, Success>;
  "branch.offer": Command<{ theirs?: string; since: number }, Offer>;
}

interface Deps extends SnapshotDeps {
  objects: BranchObjects;
  settings: TenantSettings;
  /** Runs in the transaction that deletes a branch, which may have kept files from being removed. */
  onRemove(): void;
}

/**
 * The other branches of a tenant, which `main` lists. A branch's row comes before its object and goes after it, and it
 * has its `epoch` only while it is whole. So whatever a crash leaves is still listed here, to be erased.
 */
export class Branches {
  readonly #deps: Deps;
  readonly #inProgress = new Set<string>();

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  list(): Branch[] {
    const statement = raw("SELECT name, created_at, ttl FROM _branches WHERE epoch IS NOT NULL ORDER BY name");
    const statements = [raw("SELECT branch, created_at, ttl FROM _tenant"), statement];
    const rows = statements.flatMap((each) => [...this.#deps.database.rows<[string, number, number | null]>(each)]);
    return rows.map(([name, at, ttl]) => ({ name, created_at: new Date(at).toISOString(), ttl }));
  }

  epochOf(name: string): string {
    const epoch = this.#deps.database.value<string | null>(sql`SELECT epoch FROM _branches WHERE name = ${name}`);
    if (!epoch) throw failure("not_found", `There is no branch named ${excerpt(name)}`);
    return epoch;
  }

  /** Calls another branch. Knowing its epoch is what makes `main` its admin. */
  client(name: string, epoch = this.epochOf(name)): CommandClient<PeerCommands & SchemaCommands> {
    const object = this.#deps.objects.branch(name);
    return new CommandClient((command, input) => object.call(operatorEnvelope(epoch), command, input));
  }

  async create(session: Session, { name, copyData = false, ttl }: NewBranch, keys: NewKey[]): Promise<void> {
    const { identity, database, store, writer, objects, settings } = this.#deps;
    await this.#eraseUnfinished();
    const names = this.list().map((branch) => branch.name);
    if (names.includes(name)) throw failure("conflict", `The branch ${name} exists already`);
    if (names.length + this.#inProgress.size > MAX_BRANCHES)
      throw failure("too_large", `A tenant may have at most ${MAX_BRANCHES} branches`);
    await this.#exclusively(name, async () => {
      const now = Date.now();
      writer.write(session, () =>
        database.run(sql`INSERT OR REPLACE INTO _branches (name, created_at, ttl, since)
          VALUES (${name}, ${now}, ${ttl ?? null}, ${copyData ? now : null})`),
      );
      try {
        const provision = { id: identity.id, branch: name, keys, ttl, settings: settings.inherited() };
        const epoch = await objects.branch(name).provision(provision);
        const { version } = store.catalog;
        await this.#copyTo(name, epoch, copyData);
        writer.write(session, () => {
          database.run(sql`UPDATE _branches SET epoch = ${epoch}, until = ${Date.now()} WHERE name = ${name}`);
          database.run(sql`INSERT INTO _promotions VALUES (${identity.epoch}, ${epoch}, ${version})`);
        });
      } catch (error) {
        await this.#erase(name).catch(() => {});
        throw error;
      }
    });
  }

  /** With `epoch`, only the branch that has it is removed, and not a later one of the same name. */
  async remove(name: string, epoch?: string): Promise<void> {
    if (name === MAIN_BRANCH) throw failure("conflict", "main goes only with its tenant");
    const stored = this.#deps.database.first<[string | null]>(sql`SELECT epoch FROM _branches WHERE name = ${name}`);
    if (!stored) throw failure("not_found", `There is no branch named ${excerpt(name)}`);
    if (epoch === undefined || (stored[0] ?? epoch) === epoch) await this.#exclusively(name, () => this.#erase(name));
  }

  /** It reads the list before it first waits, so the database may be closed as soon as this has been called. */
  async eraseAll(): Promise<void> {
    const names = [...this.#deps.database.rows<[string]>(raw("SELECT name FROM _branches"))];
    for (const [name] of names) await this.#deps.objects.branch(name).erase();
  }

  async #copyTo(name: string, epoch: string, copyData: boolean): Promise<void> {
    let isInvalidated = false;
    const { parts } = snapshotOf(this.#deps, copyData ? "branch" : "empty branch");
    async function* watched(): AsyncGenerator<string> {
      try {
        yield* parts;
      } catch (error) {
        isInvalidated = error instanceof SnapshotInvalidated;
        throw error;
      }
    }
    try {
      await this.client(name, epoch).call("branch.load", { stream: byteStream(withChecksum(watched())) });
    } catch (error) {
      throw isInvalidated ? failure("conflict", "A schema change or import interrupted the copy. Try again") : error;
    }
  }

  /** A copy that a crash cut short holds data that nobody sees, and keeps every file from being removed. */
  async #eraseUnfinished(): Promise<void> {
    for (;;) {
      const name = this.#deps.database.value<string>(
        sql`SELECT name FROM _branches WHERE epoch IS NULL AND name NOT IN ${listOf([...this.#inProgress])} LIMIT 1`,
      );
      if (name === undefined) return;
      await this.#exclusively(name, () => this.#erase(name));
    }
  }

  async #erase(name: string): Promise<void> {
    const { database, writer, objects, onRemove } = this.#deps;
    await objects.branch(name).erase();
    writer.write(SYSTEM, () => {
      const epoch = sql`(SELECT epoch FROM _branches WHERE name = ${name})`;
      database.run(sql`DELETE FROM _promotions WHERE ${epoch} IN (giver, receiver)`);
      database.run(sql`DELETE FROM _branches WHERE name = ${name}`);
      onRemove();
    });
  }

  async #exclusively(name: string, work: () => Promise<void>): Promise<void> {
    if (this.#inProgress.has(name)) throw failure("conflict", `The branch ${name} is being made or deleted`);
    this.#inProgress.add(name);
    await work().finally(() => this.#inProgress.delete(name));
  }
}
