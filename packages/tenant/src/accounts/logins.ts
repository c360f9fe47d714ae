import { type Database, type Sql, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import { BoundedMap, digest, newSecret } from "../core/values.ts";
import type { Writer } from "../core/writer.ts";

export const LOGIN_TABLES_V1 = `
CREATE TABLE _logins (
  id TEXT PRIMARY KEY, uid TEXT NOT NULL, tokens TEXT NOT NULL, used_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX _logins_by_uid ON _logins (uid);`;

/** A rotated token works this much longer, for a second tab that refreshes at the same moment. */
const GRACE = 10_000;
/** A log-in ends after this long without a refresh. */
const IDLE_LIMIT = 30 * 86_400_000;
const MAX_LOGINS = 50;
const MAX_TOKENS = 32;
const MAX_CACHED = 1000;

/** The digests of the tokens that work, each with the time of its first use. */
type Tokens = [digest: string, usedAt: number | null][];

export interface Login {
  id: string;
  uid: string;
  refreshToken: string;
}

/**
 * The log-ins of built-in accounts, and their rotating refresh tokens.
 *
 * A token is `rt_<family>_<secret>`. The family stays the same for the whole log-in, and only its holders know it. So
 * a token of a known family that no longer works has been used before, which shows that two parties hold the log-in,
 * and ends it for both. No list of spent tokens is needed.
 */
export class Logins {
  readonly #database: Database;
  readonly #open = new BoundedMap<string, boolean>(MAX_CACHED);
  readonly #writer: Writer;

  constructor({ database, writer }: Pick<Core, "database" | "writer">) {
    this.#writer = writer;
    this.#database = database;
    database.onRollback(() => this.#open.clear());
  }

  isOpen(id: string): boolean {
    if (!this.#open.has(id))
      this.#open.set(id, this.#database.holds(sql`EXISTS (SELECT 1 FROM _logins WHERE id = ${id})`));
    return this.#open.get(id) === true;
  }

  start(uid: string): Login {
    const [family, secret, now] = [newSecret(), newSecret(), Date.now()];
    const kept = sql`SELECT id FROM _logins WHERE uid = ${uid} AND used_at > ${now - IDLE_LIMIT} ORDER BY used_at DESC LIMIT ${MAX_LOGINS - 1}`;
    this.#end(sql`uid = ${uid} AND id NOT IN (${kept})`);
    const [id, tokens] = [digest(family), JSON.stringify([[digest(secret), null]] satisfies Tokens)];
    this.#database.run(sql`INSERT INTO _logins VALUES (${id}, ${uid}, ${tokens}, ${now})`);
    return { id, uid, refreshToken: `rt_${family}_${secret}` };
  }

  /** Gives undefined for a token that is not valid. Throwing would roll back the ending of its log-in. */
  rotate(refreshToken: string): Login | undefined {
    const [, family = "", secret = ""] = refreshToken.split("_");
    const [id, given, now] = [digest(family), digest(secret), Date.now()];
    const row = this.#database.first<[string, string, number]>(
      sql`SELECT uid, tokens, used_at FROM _logins WHERE id = ${id}`,
    );
    const tokens = (JSON.parse(row?.[1] ?? "[]") as Tokens).filter(([, usedAt]) => (usedAt ?? now) >= now - GRACE);
    const token = tokens.find(([known]) => known === given);
    if (!row || !token || row[2] <= now - IDLE_LIMIT) {
      this.#end(sql`id = ${id}`);
      return undefined;
    }
    token[1] ??= now;
    const next = newSecret();
    // The token in use is always kept, for the tabs that are still to come with it.
    const others = tokens.filter((other) => other !== token).slice(2 - MAX_TOKENS);
    const stored = JSON.stringify([...others, token, [digest(next), null]] satisfies Tokens);
    this.#database.run(sql`UPDATE _logins SET tokens = ${stored}, used_at = ${now} WHERE id = ${id}`);
    return { id, uid: row[0], refreshToken: `rt_${family}_${next}` };
  }

  /** Ends the log-in that a refresh token belongs to, if there is one. */
  endByToken(refreshToken: string): void {
    this.#end(sql`id = ${digest(refreshToken.split("_")[1] ?? "")}`);
  }

  endAll(uid: string, except = ""): void {
    this.#end(sql`uid = ${uid} AND id != ${except}`);
  }

  #end(condition: Sql): void {
    for (const [id] of this.#database.rows<[string]>(sql`DELETE FROM _logins WHERE ${condition} RETURNING id`)) {
      this.#open.delete(id);
      this.#writer.rightsChanged();
    }
  }
}
