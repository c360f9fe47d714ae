import { builtinsOf, type Entity, type RecordShape, shapeOf, type ValidationSettings } from "@quarters/schema";
import { identifier, type Sql } from "../sql/fragment.ts";
import { Column } from "./column.ts";

/** Storage metadata for an entity, which is stored alongside the schema. */
export interface TableLayout {
  /** Identifies the entity in the change log and in indexes, and survives renames. Keys are never reused. */
  key: number;
  /** One for each field, in the entity's order. */
  fieldKeys: number[];
  /** Records may contain undeclared fields, because `strictMode` is or was off. */
  hasExtras: boolean;
  /** The versions of the migrations that have been applied. */
  migrated: string[];
}

/**
 * An entity's table. In addition to `columns` it has `_rid`, the sequence number of the change that created the row,
 * which gives creation order; `_seq` and `_written`, the sequence number and time of its last change; and `_extra`,
 * which holds undeclared fields.
 */
export class Table {
  readonly entity: Entity;
  readonly layout: TableLayout;
  readonly sql: Sql;
  readonly shape: RecordShape;
  readonly id: Column;
  readonly fields: Column[];
  /** The id, the fields, then the built-ins. */
  readonly columns: Column[];
  readonly #byName: Map<string, Column>;

  constructor(entity: Entity, layout: TableLayout, settings: ValidationSettings) {
    this.entity = entity;
    this.layout = layout;
    this.sql = identifier(entity.collection);
    this.shape = shapeOf(entity, settings);
    this.id = new Column(entity.id, 0, "id");
    this.fields = entity.fields.map((field, at) => new Column(field, at + 1, layout.fieldKeys[at] as number));
    const builtins = builtinsOf(entity).map((field, at) => new Column(field, this.fields.length + 1 + at, field.name));
    this.columns = [this.id, ...this.fields, ...builtins];
    this.#byName = new Map(this.columns.map((column) => [column.name, column]));
  }

  find(name: string): Column | undefined {
    return this.#byName.get(name);
  }

  /** A column that is known to exist. Throws if it does not. */
  column(name: string): Column {
    const column = this.#byName.get(name);
    if (!column) throw new Error(`${this.entity.name} has no column ${name}`);
    return column;
  }

  /** The column that `owner` permissions compare with the user's id. */
  get owner(): Column {
    return this.column(this.entity.ownerField ?? "_owner");
  }
}

/** Caches a value computed from a table. A schema change creates new `Table` objects, which invalidates the cache. */
export function memoizeByTable<Value>(compute: (table: Table) => Value): (table: Table) => Value {
  const cache = new WeakMap<Table, Value>();
  return (table) => {
    if (!cache.has(table)) cache.set(table, compute(table));
    return cache.get(table) as Value;
  };
}
