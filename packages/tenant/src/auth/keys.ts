import type { KeyKind } from "@quarters/protocol";
import { type Database, raw, sql } from "@quarters/store";
import type { NewKey } from "../wire.ts";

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
    if (!this.#byId) {
      const rows = [...this.#database.rows<[string, KeyKind, string]>(raw("SELECT id, kind, hash FROM _keys"))];
      this.#byId = new Map(rows.map(([key, kind, hash]) => [key, { kind, hash }]));
    }
    return this.#byId.get(id);
  }

  add({ id, kind, name, hash }: NewKey): void {
    this.#database.run(sql`INSERT INTO _keys VALUES (${id}, ${kind}, ${name ?? null}, ${hash}, ${Date.now()})`);
    this.#byId = undefined;
  }
}
