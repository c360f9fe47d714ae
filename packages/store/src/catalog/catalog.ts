import { excerpt, failure, parseExact } from "@quarters/protocol";
import { EMPTY_SCHEMA, type Entity, referrersOf, type Schema } from "@quarters/schema";
import type { Database } from "../sql/database.ts";
import { sql } from "../sql/fragment.ts";
import type { Column } from "./column.ts";
import { Table, type TableLayout } from "./table.ts";

export interface Layout {
  nextKey: number;
  /** One for each entity, in the schema's order. */
  tables: TableLayout[];
  /** The functions that the schema's module exports. */
  exports: string[];
}

/** A reference column, with the names of the reverse relation on its target. */
export interface Backlink {
  table: Table;
  column: Column;
  names: string[];
}

/** One compiled version of a tenant's schema. Tables are compiled on first use, so that waking the object is cheap. */
export class Catalog {
  readonly version: number;
  readonly schema: Schema;
  readonly layout: Layout;
  readonly #byCollection: Map<string, Entity>;
  readonly #tables = new Map<Entity, Table>();
  readonly #backlinks = new Map<Table, Backlink[]>();

  constructor(version: number, schema: Schema, layout: Layout) {
    this.version = version;
    this.schema = schema;
    this.layout = layout;
    this.#byCollection = new Map(schema.entities.map((entity) => [entity.collection, entity]));
  }

  /** Loads the given schema version, or the newest if none is given. */
  static load(database: Database, version?: number): Catalog {
    const row = database.first<[number, string, string]>(sql`SELECT version, model, layout FROM _schemas
      WHERE version <= ${version ?? Number.MAX_SAFE_INTEGER} ORDER BY version DESC LIMIT 1`);
    if (!row) return new Catalog(0, EMPTY_SCHEMA, { nextKey: 1, tables: [], exports: [] });
    return new Catalog(row[0], parseExact(row[1]) as Schema, JSON.parse(row[2]));
  }

  /** Whether the schema's module exports a function. */
  exports(name: string): boolean {
    return this.layout.exports.includes(name);
  }

  get tables(): Table[] {
    return this.schema.entities.map((entity) => this.tableOf(entity));
  }

  tableOf(entity: Entity): Table {
    let table = this.#tables.get(entity);
    if (!table) {
      const layout = this.layout.tables[this.schema.entities.indexOf(entity)] as TableLayout;
      table = new Table(entity, layout, this.schema.validation);
      this.#tables.set(entity, table);
    }
    return table;
  }

  /** The table of a collection. Throws `not_found` for an unknown name. */
  collection(name: string): Table {
    const entity = this.#byCollection.get(name);
    if (!entity) throw failure("not_found", `There is no collection named ${excerpt(name)}`);
    return this.tableOf(entity);
  }

  /** The table that a reference column points at. */
  target(column: Column): Table {
    return this.tableOf(this.schema.entities.find(({ name }) => name === column.field.entity) as Entity);
  }

  backlinks(target: Table): Backlink[] {
    let backlinks = this.#backlinks.get(target);
    if (!backlinks) {
      backlinks = referrersOf(this.schema, target.entity).map(({ entity, field, names }) => {
        const table = this.tableOf(entity);
        return { table, column: table.column(field.name), names };
      });
      this.#backlinks.set(target, backlinks);
    }
    return backlinks;
  }
}
