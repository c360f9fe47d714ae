import { createCipheriv, createDecipheriv, randomBytes } from "node:crypto";
import { failure, formatBytes, LIMITS, parseExact } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";
import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { identifier, join, raw, Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { newId } from "../write/ids.ts";

const MAX_BOUND_VALUES = 100;
/** Leaves room for a record's field names, and still fits in a row after encryption. */
const MAX_PACKED_BYTES = 1.25 * LIMITS.recordBytes;

/** The ids of the running imports. Staging tables with any other id were left behind by a crash. */
const running = new WeakMap<Database, Set<string>>();

/** A range of row numbers that excludes the first and includes the second. */
export type Range = [after: number, last: number];

export function inRange([after, last]: Range): Sql {
  return sql`s._rid > ${after} AND s._rid <= ${last}`;
}

function dropOrphanedTables(database: Database): void {
  const tables = raw("SELECT name FROM sqlite_master WHERE type = 'table' AND name GLOB '_importing_*'");
  for (const [name] of [...database.rows<[string]>(tables)]) {
    if (!running.get(database)?.has(name.split("_")[2] as string)) database.run(sql`DROP TABLE ${identifier(name)}`);
  }
}

/** Encrypts text with a key that is never stored, so that a staged password never reaches the disk in plain text. */
class EphemeralCipher {
  readonly #key = randomBytes(32);

  encrypt(text: string): string {
    const nonce = randomBytes(16);
    const cipher = createCipheriv("aes-256-ctr", this.#key, nonce);
    return Buffer.concat([nonce, cipher.update(text, "utf8"), cipher.final()]).toString("base64");
  }

  decrypt(encrypted: string): string {
    const bytes = Buffer.from(encrypted, "base64");
    const cipher = createDecipheriv("aes-256-ctr", this.#key, bytes.subarray(0, 16));
    return Buffer.concat([cipher.update(bytes.subarray(16)), cipher.final()]).toString();
  }
}

/**
 * Holds an import's rows until the whole file has arrived. `_rid` numbers them from 1. `_data` holds what the columns
 * do not: the undeclared fields, or the entire row if it is to be written individually.
 */
export class StagingTable {
  readonly sql: Sql;
  /** The table of ambiguous rows that are held back, stored as their cells. */
  readonly held: Sql;
  readonly columns: Column[];
  readonly #database: Database;
  readonly #id = newId();
  readonly #cipher: EphemeralCipher | undefined;
  readonly #width: number;
  readonly #inserts: string[] = [];
  #buffer: SqlValue[] = [];

  constructor(database: Database, table: Table, columns: Column[]) {
    this.#database = database;
    this.columns = columns;
    this.#width = columns.length + 3;
    if (table.fields.some(({ isHashed }) => isHashed)) this.#cipher = new EphemeralCipher();
    [this.sql, this.held] = [this.name("rows"), this.name("held")];
    dropOrphanedTables(database);
    running.set(database, (running.get(database) ?? new Set<string>()).add(this.#id));
    const own = raw("_rid INTEGER PRIMARY KEY, _line INTEGER NOT NULL, _data TEXT");
    const definitions = columns.map((column) => sql`${column.sql} ${raw(column.sqlType)}`);
    database.run(sql`CREATE TABLE ${this.sql} (${join([own, ...definitions])}) STRICT`);
    database.run(sql`CREATE TABLE ${this.held} (${own}) STRICT`);
  }

  /** A name for a table or index that is dropped together with the staging table. */
  name(part: string): Sql {
    return identifier(`_importing_${this.#id}_${part}`);
  }

  /** Rows are inserted in batches, so the last ones are stored only after {@link flush}. */
  add(number: number, line: number, data: string | null, values: SqlValue[]): void {
    this.#buffer.push(number, line, data, ...values);
    if (this.#buffer.length + this.#width > MAX_BOUND_VALUES) this.flush();
  }

  flush(): void {
    const rows = this.#buffer.length / this.#width;
    if (rows === 0) return;
    this.#inserts[rows] ??=
      `INSERT INTO ${this.sql.text} VALUES ${Array(rows).fill(`(${Array(this.#width).fill("?")})`)}`;
    this.#database.run(new Sql(this.#inserts[rows], this.#buffer));
    this.#buffer = [];
  }

  /** A row's data or cells as text for `_data`. */
  pack(value: unknown): string {
    const text = stringifyExact(value);
    if (Buffer.byteLength(text) > MAX_PACKED_BYTES) {
      throw failure("too_large", `A record may hold at most ${formatBytes(LIMITS.recordBytes)}`);
    }
    return this.#cipher?.encrypt(text) ?? text;
  }

  unpack(packed: string): unknown {
    return parseExact(this.#cipher?.decrypt(packed) ?? packed);
  }

  drop(): void {
    running.get(this.#database)?.delete(this.#id);
    dropOrphanedTables(this.#database);
  }
}
