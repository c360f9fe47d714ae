// Indexes, search indexes and `_links` are derived from the records. Each has a name or key that changes whenever its
// content must, so a migration drops those that only the old table has, and builds those that only the new one has.
import type { Column } from "../catalog/column.ts";
import { createIndex, indexesOf, type TableIndex } from "../catalog/indexes.ts";
import { TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { buildSearchIndex, type SearchIndex, searchIndexOf } from "../search/search-index.ts";
import type { Database } from "../sql/database.ts";
import { and, identifier, join, sql, TRUE } from "../sql/fragment.ts";
import { buildLinks, dropLinks, linkedColumnsOf } from "../write/links.ts";
import { AffectedRecords, type MigrationReport } from "./report.ts";

interface Derived {
  indexes: TableIndex[];
  search: SearchIndex | undefined;
  lists: Column[];
}

/**
 * What `table` has and `other` lacks. Turning soft deletion off removes rows, so the search index and links are then
 * rebuilt.
 */
function derivedOnlyIn(table: Table, other: Table | undefined, isPurged: boolean): Derived {
  const [indexes, search] = [new Set(other && indexesOf(other).map(({ name }) => name)), searchIndexOf(table)];
  const keys = new Set(isPurged ? [] : other?.fields.map(({ key }) => key));
  return {
    indexes: indexesOf(table).filter(({ name }) => !indexes.has(name)),
    search: !isPurged && other && search?.name === searchIndexOf(other)?.name ? undefined : search,
    lists: linkedColumnsOf(table).filter(({ key }) => !keys.has(key)),
  };
}

/** Whether the change permanently removes the soft-deleted rows. */
export function purgesDeleted(before?: Table, after?: Table): boolean {
  return before?.entity.softDelete === true && after?.entity.softDelete === false;
}

export function dropDerived(database: Database, before: Table, after?: Table): void {
  const { indexes, search, lists } = derivedOnlyIn(before, after, purgesDeleted(before, after));
  for (const { name } of indexes) database.run(sql`DROP INDEX ${identifier(name)}`);
  if (search) database.run(sql`DROP TABLE ${search.sql}`);
  for (const column of lists) dropLinks(database, column);
}

function findDuplicates(database: Database, table: Table, index: TableIndex): AffectedRecords {
  const row = new TableRow(table);
  const values = join(index.columns.map((column) => column.collate(row.value(column))));
  const isIndexed = and(
    index.isLiveOnly ? row.isLive : TRUE,
    ...index.columns.map((column) => sql`${row.value(column)} IS NOT NULL`),
  );
  const duplicates = sql`SELECT ${values} FROM ${row.from} WHERE ${isIndexed} GROUP BY ${values} HAVING count(*) > 1`;
  return AffectedRecords.of(database, table, and(isIndexed, sql`(${values}) IN (${duplicates})`));
}

export function buildDerived(database: Database, report: MigrationReport, after: Table, before?: Table): void {
  const { indexes, search, lists } = derivedOnlyIn(after, before, purgesDeleted(before, after));
  for (const index of indexes) {
    try {
      database.run(createIndex(after, index));
    } catch (error) {
      if (!String(error).includes("UNIQUE constraint failed")) throw error;
      const names = index.columns.map(({ name }) => name).join(",");
      report.addViolation(
        after,
        names,
        "unique",
        "would share a value that must be unique",
        findDuplicates(database, after, index),
      );
    }
  }
  if (search) {
    buildSearchIndex(database, after, search);
    // A virtual table is only notified of a rollback after it has seen a savepoint. Without this one, FTS5 would flush
    // its buffer at commit into tables that no longer exist, which resets the object.
    database.transaction(() => {});
  }
  for (const column of lists) buildLinks(database, after, column);
}
