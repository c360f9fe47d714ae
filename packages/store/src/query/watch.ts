import type { ChangeEvent, Where } from "@quarters/protocol";
import type { Column } from "../catalog/column.ts";
import { type Row, type StoredRow, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { compileWhere } from "../filter/where.ts";
import type { Change } from "../log/change.ts";
import type { Context } from "../request/context.ts";
import { join, sql, TRUE } from "../sql/fragment.ts";
import { type Expansion, relationsOf } from "./expansions.ts";
import { listRule, scopeOf } from "./selection.ts";

/** A change as one subscriber sees it. */
export interface VisibleChange {
  seq: number;
  event: ChangeEvent;
  recordId: string;
  /** As JSON text. */
  record?: string;
}

/**
 * One caller's view of the changes to a collection. It evaluates the records in the change log with the same compiled
 * rules and filter as a list, with their values bound in place of columns.
 */
export class Watch {
  /** Equal for two watches that see the same changes, whoever their callers are, so that they can share the work. */
  readonly key: string;
  readonly table: Table;
  readonly #context: Context;
  readonly #where: Where | undefined;
  /** The SQL of the filter and rules. It contains no caller text, so it can be searched for what they depend on. */
  readonly #sqlText: string;
  /** The fields that the filter uses, and that the caller may read only on some records. */
  readonly #guardedInFilter: Column[];
  readonly #joinedTables: Set<number>;
  readonly #seesAll: boolean;
  /** Watches on the collections that the subscription expands. */
  readonly #expanded: { watch: Watch; isReverse: boolean }[];

  constructor(context: Context, table: Table, where?: Where, expansions: Expansion[] = []) {
    const { catalog, access, database } = context;
    const row = new TableRow(table);
    const guarded = table.fields.filter((column) => !column.isHashed && !access.seesEveryField(table));
    const readable = listRule(context, row);
    const filter = where ? compileWhere(scopeOf(context), row, where) : TRUE;
    const conditions = [readable, filter, ...guarded.map((column) => access.fieldRule("read", column, row))];
    const all = join(conditions);
    this.#seesAll = conditions.every((condition) => condition === TRUE);
    // Reject a filter that is too complex for SQLite now, rather than on each change.
    if (!this.#seesAll) database.first(sql`SELECT ${all} FROM ${row.from} LIMIT 0`);
    const relations = relationsOf(expansions).filter(({ target }) => access.canPossibly("read", target));
    this.#expanded = [...Map.groupBy(relations, ({ target }) => target)].map(([target, group]) => ({
      watch: new Watch(context, target),
      isReverse: group.some(({ isReverse }) => isReverse),
    }));
    const keys = this.#expanded.map(({ watch, isReverse }) => [watch.key, isReverse]);
    this.key = JSON.stringify([table.layout.key, this.#seesAll || [all.text, all.values], ...keys]);
    this.table = table;
    this.#context = context;
    this.#where = where;
    this.#sqlText = all.text;
    this.#guardedInFilter = guarded.filter((column) => filter.text.includes(row.value(column).text));
    const related = [...all.text.matchAll(/(?:FROM|JOIN) "(\w+)"/g)];
    this.#joinedTables = new Set(related.map(([, name = ""]) => catalog.collection(name).layout.key));
  }

  /**
   * Whether the subscriber must reload, because no event can express the change: it may alter which records are
   * visible, or what they expand to.
   */
  isInvalidatedBy(change: Change): boolean {
    for (const { watch, isReverse } of this.#expanded) {
      // A forward reference reaches a new record only after a record that points at it has changed too.
      const mayShow = isReverse || change.kind !== "create";
      if (watch.isInvalidatedBy(change) || (mayShow && watch.visibleChanges([change]).length > 0)) return true;
    }
    const { kind, entity } = change;
    if (kind === "teams") return this.#sqlText.includes("_memberships");
    if (entity === null) return true;
    if (change.recordId === null) return entity === this.table.layout.key || this.#joinedTables.has(entity);
    if (!this.#joinedTables.has(entity)) return false;
    // A `references` list may be read through `_links`, where its name does not appear.
    const isNamed = (name: string): boolean => this.#sqlText.includes(`."${name}"`);
    return kind !== "update" || this.#sqlText.includes("_links") || change.changed.some(isNamed);
  }

  /** The caller's view of changes that were just made. None of them may invalidate the watch. */
  visibleChanges(changes: Change[]): VisibleChange[] {
    return this.#changesToTable(changes).flatMap((change) => this.#toVisibleChange(change) ?? []);
  }

  /**
   * The caller's view of earlier changes under current permissions, or undefined if the subscriber must reload. The
   * history of a record or field that has since become unreadable is hidden; otherwise anyone could read what was once
   * shared by requesting old changes. The filter is not applied to that history either, because that would leak it one
   * guess at a time.
   */
  replay(changes: Change[]): VisibleChange[] | undefined {
    const { access, caller } = this.#context;
    // An open socket is reset when its user's permissions change. A client that was disconnected finds out here.
    const isOwnProfile = ({ kind, actor }: Change): boolean => kind === "teams" && actor === caller.actor;
    if (changes.some((change) => this.isInvalidatedBy(change) || isOwnProfile(change))) return undefined;
    if (this.#seesAll) return this.visibleChanges(changes);
    const own = this.#changesToTable(changes);
    const latest = new Map(own.map((change) => [change.recordId, change]));
    const notified = new Set<string | null>();
    const visible: VisibleChange[] = [];
    for (const change of own) {
      const last = (latest.get(change.recordId) as Change).rows(this.table);
      const readableColumns = this.#readable((last.after ?? last.before) as StoredRow);
      const { before, after } = change.rows(this.table);
      if (readableColumns) {
        const hidden = this.#guardedInFilter.filter((column) => !readableColumns.includes(column));
        const wasReadable = (row?: StoredRow): boolean =>
          !!row && hidden.some((at) => access.allowsField("read", at, row));
        if (wasReadable(before) || wasReadable(after)) return undefined;
        const visibleChange = this.#toVisibleChange(change, readableColumns);
        if (visibleChange) visible.push(visibleChange);
      } else if (!notified.has(change.recordId)) {
        notified.add(change.recordId);
        if (this.#isVisible(before)) visible.push({ seq: change.seq, event: "leave", recordId: before.id });
      }
    }
    return visible;
  }

  #changesToTable(changes: Change[]): Change[] {
    return changes.filter(({ entity }) => entity === this.table.layout.key);
  }

  #readable(row: StoredRow): Column[] | undefined {
    const { access } = this.#context;
    return access.allows("read", row)
      ? this.table.columns.filter((column) => access.allowsField("read", column, row))
      : undefined;
  }

  #isVisible(row: StoredRow | undefined): row is StoredRow {
    return !!row && !row.isDeleted && this.#context.access.allows("read", row);
  }

  #matches(row: StoredRow | undefined): boolean {
    const context = this.#context;
    if (!this.#isVisible(row)) return false;
    if (!this.#where) return true;
    // For a StoredRow, rules fold to constants, so a field hidden on this row would be rejected as always hidden. A
    // plain Row avoids that.
    const bound: Row = { table: row.table, isSingle: true, value: (column) => row.value(column) };
    return context.database.holds(compileWhere(scopeOf(context), bound, this.#where));
  }

  #toVisibleChange(change: Change, readableColumns?: Column[]): VisibleChange | undefined {
    const { seq, kind } = change;
    const recordId = change.recordId as string;
    const event = kind === "update" ? "update" : "create";
    if (this.#seesAll && !(kind === "update" && this.table.entity.softDelete)) {
      return kind === "delete"
        ? { seq, event: "delete", recordId }
        : { seq, event, recordId, record: change.after as string };
    }
    const { before, after } = change.rows(this.table);
    const wasVisible = this.#matches(before);
    if (!after || !this.#matches(after)) {
      return wasVisible ? { seq, event: kind === "delete" ? "delete" : "leave", recordId } : undefined;
    }
    const record = readableColumns
      ? after.toJson(this.#readable(after)?.filter((column) => readableColumns.includes(column)) ?? [])
      : this.#context.access.serialize(after, change.after as string);
    return { seq, event: kind === "update" && !wasVisible ? "enter" : event, recordId, record };
  }
}
