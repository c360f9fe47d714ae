import type { ChangeEvent, Where } from "@quarters/protocol";
import type { Column } from "../catalog/column.ts";
import { type StoredRow, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import type { Context } from "../context.ts";
import { listRule, scopeOf } from "../query/selection.ts";
import { compileWhere } from "../query/where.ts";
import { join, sql, TRUE } from "../sql/fragment.ts";
import { requireRoute } from "../write/guards.ts";
import type { Change } from "./change.ts";

/** A change as one subscriber sees it. */
export interface Sighting {
  seq: number;
  event: ChangeEvent;
  recordId: string;
  /** As JSON text. */
  record?: string;
}

/**
 * What one caller sees of the changes to a collection. It judges the records in the change log by the same compiled
 * rules and filter as a list, with their values bound in place of columns.
 */
export class Watch {
  /** Equal for two watches that see the same, whoever their callers are, so that they can share the work. */
  readonly key: string;
  readonly table: Table;
  readonly #context: Context;
  readonly #where: Where | undefined;
  /** The SQL of the filter and rules. Only names from the schema stand in it, so it tells what they depend on. */
  readonly #text: string;
  readonly #passesThrough: Set<number>;
  readonly #seesAll: boolean;

  constructor(context: Context, collection: string, where: Where | undefined) {
    const { catalog, access, database } = context;
    const table = catalog.collection(collection);
    requireRoute(table, "list");
    const row = new TableRow(table);
    const guarded = table.fields.filter((column) => !column.isHashed && !access.seesEveryField(table));
    const conditions = [
      listRule(context, row),
      where ? compileWhere(scopeOf(context), row, where) : TRUE,
      ...guarded.map((column) => access.fieldRule("read", column, row)),
    ];
    const all = join(conditions);
    this.#seesAll = conditions.every((condition) => condition === TRUE);
    // A filter that SQLite cannot take is refused now, and not on each change.
    if (!this.#seesAll) database.first(sql`SELECT ${all} FROM ${row.from} LIMIT 0`);
    this.key = JSON.stringify([table.layout.key, this.#seesAll || [all.text, all.values]]);
    this.table = table;
    this.#context = context;
    this.#where = where;
    this.#text = all.text;
    const related = [...all.text.matchAll(/(?:FROM|JOIN) "(\w+)"/g)];
    this.#passesThrough = new Set(related.map(([, name = ""]) => catalog.collection(name).layout.key));
  }

  /** True when the change may move records into or out of sight without changing them, so that events cannot tell. */
  isUpsetBy(change: Change): boolean {
    const { kind, entity } = change;
    if (kind === "teams") return this.#text.includes("_memberships");
    if (entity === null) return true;
    if (change.recordId === null) return entity === this.table.layout.key || this.#passesThrough.has(entity);
    if (!this.#passesThrough.has(entity)) return false;
    // A `references` list may be read through `_links`, where its name does not appear.
    const isNamed = (name: string): boolean => this.#text.includes(`."${name}"`);
    return kind !== "update" || this.#text.includes("_links") || change.changed.some(isNamed);
  }

  /** What the caller sees of changes that have just been made, none of which upsets the watch. */
  sight(changes: Change[]): Sighting[] {
    return this.#ownOf(changes).flatMap((change) => this.#judge(change) ?? []);
  }

  /**
   * What the caller may see now of earlier changes. A record or field that has been closed to it since shows none of
   * its past, or anyone could read what was once shared by asking for old changes.
   */
  replay(changes: Change[]): Sighting[] {
    if (this.#seesAll) return this.sight(changes);
    const own = this.#ownOf(changes);
    const latest = new Map(own.map((change) => [change.recordId, change]));
    const told = new Set<string | null>();
    return own.flatMap((change) => {
      const last = latest.get(change.recordId) as Change;
      const { before, after = before } = last.rows(this.table);
      const open = this.#readable(after as StoredRow);
      if (open) return this.#judge(change, open) ?? [];
      const isFirst = !told.has(change.recordId);
      told.add(change.recordId);
      const wasSeen = isFirst && this.#matches(change.rows(this.table).before);
      return wasSeen ? { seq: change.seq, event: "leave", recordId: change.recordId as string } : [];
    });
  }

  #ownOf(changes: Change[]): Change[] {
    return changes.filter(({ entity }) => entity === this.table.layout.key);
  }

  #readable(row: StoredRow): Column[] | undefined {
    const { access } = this.#context;
    return access.allows("read", row)
      ? this.table.columns.filter((column) => access.allowsField("read", column, row))
      : undefined;
  }

  #matches(row: StoredRow | undefined): boolean {
    const context = this.#context;
    if (!row || row.isDeleted || !context.access.allows("read", row)) return false;
    return !this.#where || context.database.holds(compileWhere(scopeOf(context), row, this.#where));
  }

  #judge(change: Change, open?: Column[]): Sighting | undefined {
    const { seq, kind } = change;
    const recordId = change.recordId as string;
    const arrival = kind === "update" ? "update" : "create";
    if (this.#seesAll && !(kind === "update" && this.table.entity.softDelete)) {
      return kind === "delete"
        ? { seq, event: "delete", recordId }
        : { seq, event: arrival, recordId, record: change.after as string };
    }
    const { before, after } = change.rows(this.table);
    const wasSeen = this.#matches(before);
    if (!after || !this.#matches(after)) {
      return wasSeen ? { seq, event: kind === "delete" ? "delete" : "leave", recordId } : undefined;
    }
    const record = open
      ? after.toJson(this.#readable(after)?.filter((column) => open.includes(column)) ?? [])
      : this.#context.access.show(after, change.after as string);
    return { seq, event: kind === "update" && !wasSeen ? "enter" : arrival, recordId, record };
  }
}
