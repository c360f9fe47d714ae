import { failure, type KeyInfo, type KeyKind } from "@quarters/protocol";
import { type Database, raw, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { NewKey } from "../core/wire.ts";
import type { Writer } from "../core/writer.ts";

export const KEY_TABLES_V1 = `
CREATE TABLE _keys (
  id TEXT PRIMARY KEY, kind TEXT NOT NULL, name TEXT, hash TEXT NOT NULL, created_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;`;

const MAX_KEYS = 200;

interface StoredKey {
  kind: KeyKind;
  hash: string;
}

/** A tenant's keys, as hashes. They are few, and every request needs one, so all are kept in memory. */
export class Keys {
  readonly #database: Database;
  readonly #writer: Writer;
  #byId: Map<string, StoredKey> | undefined;

  constructor({ database, writer }: Pick<Core, "database" | "writer">) {
    this.#writer = writer;
    this.#database = database;
  }

  find(id: string): StoredKey | undefined {
    return this.#all().get(id);
  }

  list(): KeyInfo[] {
    const statement = raw("SELECT id, kind, name, created_at FROM _keys ORDER BY created_at, id");
    const rows = [...this.#database.rows<[string, KeyKind, string | null, number]>(statement)];
    return rows.map(([id, kind, name, at]) => ({ id, kind, name, created_at: new Date(at).toISOString() }));
  }

  add({ id, kind, name, hash }: NewKey): void {
    if (this.#all().size >= MAX_KEYS)
      throw failure("too_large", `A tenant may have at most ${MAX_KEYS} keys. Revoke one`);
    this.#database.run(sql`INSERT INTO _keys VALUES (${id}, ${kind}, ${name ?? null}, ${hash}, ${Date.now()})`);
    this.#byId = undefined;
  }

  revoke(id: string): void {
    if (!this.find(id)) throw failure("not_found", "There is no key with this id");
    this.#database.run(sql`DELETE FROM _keys WHERE id = ${id}`);
    this.#writer.rightsChanged();
    this.#byId = undefined;
  }

  #all(): Map<string, StoredKey> {
    if (!this.#byId) {
      const rows = [...this.#database.rows<[string, KeyKind, string]>(raw("SELECT id, kind, hash FROM _keys"))];
      this.#byId = new Map(rows.map(([id, kind, hash]) => [id, { kind, hash }]));
    }
    return this.#byId;
  }
}
