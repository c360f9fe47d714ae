import { failure, type KeyInfo, type KeyKind } from "@quarters/protocol";
import { type Database, raw, sql } from "@quarters/store";
import type { NewKey } from "../wire.ts";

const MAX_KEYS = 200;

interface StoredKey {
  kind: KeyKind;
  hash: string;
}

/** A tenant's keys, as hashes. They are few, and every request needs one, so all are kept in memory. */
export class Keys {
  readonly #database: Database;
  #byId: Map<string, StoredKey> | undefined;

  constructor(database: Database) {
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
