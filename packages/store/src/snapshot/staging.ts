import { failure, parseExact } from "@quarters/protocol";
import { describeChanges, pairSchemas, readSchema, type Schema, stringifyExact } from "@quarters/schema";
import type { Caller } from "../access/caller.ts";
import { Catalog } from "../catalog/catalog.ts";
import type { Table } from "../catalog/table.ts";
import { createTable } from "../migration/ddl.ts";
import { buildDerived, dropDerived } from "../migration/derived.ts";
import { MigrationReport } from "../migration/report.ts";
import { recordVersion } from "../migration/save-schema.ts";
import { Context, type StoreDeps } from "../request/context.ts";
import type { Database } from "../sql/database.ts";
import { identifier, join, or, raw, Sql, type SqlValue, sql } from "../sql/fragment.ts";
import { noteProfile, syncUserRecords } from "../users/profiles.ts";
import type { DeletedLine, ProfileLine, RowLine, SchemaLine, TableHeader } from "./format.ts";

/** The change log continues from the highest `_rid`, which must stay far below where numbers lose precision. */
const MAX_RID = 2 ** 48;

const stagedName = (index: number): Sql => identifier(`_restoring_${index}`);
const stagedIndex = (index: number): Sql => identifier(`_restoring_${index}_ids`);

/** Stored JSON is copied into responses verbatim, so it must be valid, and `_extra` must be a non-empty object. */
function hasMalformedJson({ columns }: Table): Sql {
  const texts = [...columns.filter(({ storage }) => storage === "json").map((column) => column.sql), raw("_extra")];
  return or(...texts.map((text) => sql`json_valid(${text}) = 0`), raw(`_extra NOT GLOB '{"*}'`));
}

/**
 * The catalog that a snapshot will have once it is swapped in. Its schema is validated like any other, because it
 * supplies table and column names. Keys tie webhooks and the change log to tables: a snapshot of the same branch keeps
 * its keys, and one of another branch gets the keys of the collections with the same names, or new ones.
 */
function stagedCatalog({ catalog, logic }: StoreDeps, [, header]: SchemaLine, isSameBranch: boolean): Catalog {
  const read = readSchema(header.source);
  if (read.faults) throw new Error(`its schema does not load: ${read.faults[0]?.message}`);
  const schema = parseExact(stringifyExact(read.schema)) as Schema;
  let { nextKey } = catalog.layout;
  const tables = schema.entities.map((entity, at) => {
    const { key, fieldKeys, hasExtras, migrated } = header.tables[at] as TableHeader;
    const rest = { hasExtras: hasExtras === true, migrated: migrated.map(String) };
    if (isSameBranch) return { key, fieldKeys, ...rest };
    const existing = catalog.tables.find((table) => table.entity.collection === entity.collection);
    return { key: existing?.layout.key ?? nextKey++, fieldKeys: entity.fields.map(() => nextKey++), ...rest };
  });
  const exports = schema.functions === undefined ? [] : logic.exportsOf(schema.functions);
  return new Catalog(catalog.version + 1, schema, { nextKey, tables, exports });
}

/** Drops the staging tables of a restore, including one interrupted by a crash. */
export function dropStaging(database: Database): void {
  const tables = raw("SELECT name FROM sqlite_master WHERE type = 'table' AND name GLOB '_restoring_*'");
  for (const [name] of [...database.rows<[string]>(tables)]) database.run(sql`DROP TABLE ${identifier(name)}`);
}

/**
 * Builds a snapshot's tables next to the live ones, which keep serving, and then swaps them in with one transaction.
 */
export class Staging {
  readonly #deps: StoreDeps;
  readonly #base: Catalog;
  readonly #catalog: Catalog;
  readonly #isSameBranch: boolean;
  readonly #inserts: string[];

  /** `isSameBranch` is true if the snapshot was taken of this branch. */
  constructor(deps: StoreDeps, line: SchemaLine, isSameBranch: boolean) {
    const { database } = deps;
    [this.#deps, this.#base, this.#isSameBranch] = [deps, deps.catalog, isSameBranch];
    this.#catalog = stagedCatalog(deps, line, isSameBranch);
    dropStaging(database);
    database.run(raw("CREATE TABLE _restoring_rest (kind TEXT NOT NULL, line TEXT NOT NULL) STRICT"));
    this.#inserts = this.#catalog.tables.map((table, index) => {
      createTable(database, table, stagedName(index));
      database.run(sql`CREATE UNIQUE INDEX ${stagedIndex(index)} ON ${stagedName(index)} (${table.id.sql})`);
      const columns = (line[1].tables[index] as TableHeader).columns.map((name) => table.column(name));
      const placeholders = columns.map(({ storage }) => (storage === "bigint" ? "CAST(? AS INTEGER)" : "?"));
      const names = join(columns.map((column) => column.sql)).text;
      return `INSERT OR REPLACE INTO ${stagedName(index).text} (_rid, _seq, _written, _extra, ${names}) VALUES (?, ?, ?, ?, ${placeholders})`;
    });
  }

  /** Stages one line. Lines of other kinds than `row` and `gone` are kept for {@link rest}. */
  add(line: unknown[]): void {
    const { database } = this.#deps;
    if (line[0] === "row") {
      const [, index, rid, seq, ...rest] = line as RowLine;
      if (!(Number.isInteger(rid) && rid > 0 && rid <= MAX_RID)) throw new Error("a row's number is out of range");
      database.run(
        new Sql(this.#inserts[index] as string, [rid, this.#isSameBranch ? seq : 0, ...(rest as SqlValue[])]),
      );
    } else if (line[0] === "gone") {
      const [, index, id] = line as DeletedLine;
      database.run(
        sql`DELETE FROM ${stagedName(index)} WHERE ${(this.#catalog.tables[index] as Table).id.sql} = ${id}`,
      );
    } else {
      database.run(sql`INSERT INTO _restoring_rest VALUES (${String(line[0])}, ${JSON.stringify(line)})`);
    }
  }

  /** The staged lines of one kind other than `row` and `gone`. */
  *rest<Line extends unknown[]>(kind: Line[0] & string): Generator<Line> {
    for (const [line] of this.#deps.database.rows<[string]>(
      sql`SELECT line FROM _restoring_rest WHERE kind = ${kind}`,
    )) {
      yield JSON.parse(line);
    }
  }

  /**
   * Replaces the schema and every record, and returns the new catalog. `inTransaction` runs in the same transaction.
   */
  swap(caller: Caller, inTransaction: () => void): Catalog {
    const { database, log, logic, catalog: base } = this.#deps;
    if (base !== this.#base) throw failure("conflict", "The schema changed during the restore. Try again");
    const catalog = this.#catalog;
    const context = new Context({ database, log, logic, catalog }, caller);
    const report = new MigrationReport(
      describeChanges(base.schema, catalog.schema, pairSchemas(base.schema, catalog.schema, () => []).entities),
    );
    report.changes.unshift({ type: "restore", description: "Replace the schema and all records with a copy" });
    database.transaction(() => {
      const newest = Math.max(0, ...catalog.tables.map((table, index) => this.#prepare(table, index)));
      for (const table of base.tables) {
        dropDerived(database, table);
        database.run(sql`DROP TABLE ${table.sql}`);
      }
      for (const [index, table] of catalog.tables.entries()) {
        database.run(sql`DROP INDEX ${stagedIndex(index)}`);
        database.run(sql`ALTER TABLE ${stagedName(index)} RENAME TO ${table.sql}`);
        buildDerived(database, report, table);
      }
      report.throwIfBlocked(true);
      // A new row's `_rid` is its change's sequence number, so the log must skip past every restored row.
      log.skipTo(newest);
      recordVersion(context, report, log.seq + 1);
      for (const [, uid, displayName, role, teams] of this.rest<ProfileLine>("profile")) {
        const isKnown = database.holds(sql`EXISTS (SELECT 1 FROM _profiles WHERE uid = ${uid})`);
        if (!isKnown) noteProfile(context, { uid, displayName, role, teams, issuedAt: 0 });
      }
      for (const table of catalog.tables) if (table.entity.managed) syncUserRecords(context, table);
      inTransaction();
      dropStaging(database);
    });
    return catalog;
  }

  /** Checks a staged table, links it to the change log, and returns its highest `_rid`. */
  #prepare(table: Table, index: number): number {
    const { database } = this.#deps;
    const name = stagedName(index);
    if (database.holds(sql`EXISTS (SELECT 1 FROM ${name} WHERE ${hasMalformedJson(table)})`)) {
      throw new Error(`${table.entity.collection} holds malformed JSON`);
    }
    const live = this.#base.tables.find(({ layout }) => layout.key === table.layout.key);
    // A record's history continues from its last change in this database, not from the one in the snapshot.
    if (live) {
      database.run(
        sql`UPDATE ${name} AS s SET _seq = l._seq FROM ${live.sql} l WHERE l.${live.id.sql} = s.${table.id.sql} AND l._seq != s._seq`,
      );
    }
    return database.value<number | null>(sql`SELECT max(_rid) FROM ${name}`) ?? 0;
  }
}
