import { failure, parseExact } from "@quarters/protocol";
import { own, stringifyExact } from "@quarters/schema";
import { Catalog } from "../catalog/catalog.ts";
import type { Column } from "../catalog/column.ts";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { sql } from "../sql/fragment.ts";
import { type Change, selectChanges } from "./change.ts";

function isRestricted({ entity }: Table, { name }: Column): boolean {
  return own(entity.fieldPermissions, name)?.read !== undefined;
}

/** The table with a given key, or undefined if it has been dropped. */
export function tableByKey(catalog: Catalog, key: number | null): Table | undefined {
  const entity = catalog.schema.entities[catalog.layout.tables.findIndex((layout) => layout.key === key)];
  return entity && catalog.tableOf(entity);
}

/** Reads old changes under the schema that they were made under. */
export class History {
  readonly #database: Database;
  /** Changes are usually read in order, so the next one probably needs the same catalog. */
  #cachedCatalog: Catalog | undefined;

  constructor(database: Database) {
    this.#database = database;
  }

  /** The table of a changed record, as it was defined at the time of the change. */
  tableOf(change: Change, currentCatalog: Catalog): Table {
    const database = this.#database;
    const version = database.value<number>(
      sql`SELECT version FROM _schemas WHERE seq <= ${change.seq} ORDER BY seq DESC LIMIT 1`,
    );
    if (version !== currentCatalog.version && version !== this.#cachedCatalog?.version) {
      this.#cachedCatalog = Catalog.load(database, version);
    }
    return tableByKey(
      version === currentCatalog.version ? currentCatalog : (this.#cachedCatalog as Catalog),
      change.entity,
    ) as Table;
  }

  /** The `ctx` members that an after-hook receives for a change. */
  membersOf(seq: number, currentCatalog: Catalog): { event: string; record?: string; previous?: string } {
    const [change] = [...selectChanges(this.#database, sql`c.seq = ${seq}`)];
    if (!change) throw failure("not_found", "The change is no longer in the change log");
    const { before, after } = change.rows(this.tableOf(change, currentCatalog));
    const previous = before?.toJson();
    return { event: `"${change.kind}"`, record: change.kind === "delete" ? previous : after?.toJson(), previous };
  }

  /** The record of a change, or its last state for a delete, without fields that are or were hashed or restricted. */
  publicImage(change: Change, currentCatalog: Catalog): { collection: string; record: string } {
    const [tableAtChange, currentTable] = [
      this.tableOf(change, currentCatalog),
      tableByKey(currentCatalog, change.entity),
    ];
    const restricted =
      currentTable?.fields.filter((column) => column.isHashed || isRestricted(currentTable, column)) ?? [];
    const hidden = tableAtChange.fields.filter(
      (column) =>
        isRestricted(tableAtChange, column) ||
        restricted.some(({ key, name }) => key === column.key || name === column.name),
    );
    const fullJson = (change.after ?? change.before) as string;
    if (hidden.length === 0) return { collection: tableAtChange.entity.collection, record: fullJson };
    const record = parseExact(fullJson) as Record<string, unknown>;
    for (const { name } of hidden) delete record[name];
    return { collection: tableAtChange.entity.collection, record: stringifyExact(record) };
  }
}
