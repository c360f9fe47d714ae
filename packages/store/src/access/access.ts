import { failure } from "@quarters/protocol";
import { ACTIONS, type Action, type Grant, own } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import type { Column } from "../catalog/column.ts";
import { roleOf } from "../catalog/permissions.ts";
import { type Row, type StoredRow, TableRow } from "../catalog/row.ts";
import type { Table } from "../catalog/table.ts";
import { FULL_VISIBILITY, Scope, type Visibility } from "../filter/scope.ts";
import { compileWhere } from "../filter/where.ts";
import type { Database } from "../sql/database.ts";
import { and, FALSE, or, type Sql, sql, TRUE } from "../sql/fragment.ts";
import type { Caller } from "./caller.ts";
import { roleCondition } from "./grants.ts";

/** One caller's permissions, as SQL conditions. All access to records is checked through this class. */
export class Access implements Visibility {
  readonly #database: Database;
  readonly #catalog: Catalog;
  readonly #caller: Caller;

  constructor(database: Database, catalog: Catalog, caller: Caller) {
    this.#database = database;
    this.#catalog = catalog;
    this.#caller = caller;
  }

  /** The condition under which the caller may perform the action on the row. */
  rule(action: Action, row: Row): Sql {
    return this.#grants(row.table.entity.permissions[action] ?? [], row);
  }

  /** The condition under which the caller may read or write a column of the row. */
  fieldRule(kind: "read" | "write", column: Column, row: Row): Sql {
    if (kind === "read" && column.isHashed) return FALSE;
    const grants = own(row.table.entity.fieldPermissions, column.name)?.[kind];
    return grants ? this.#grants(grants, row) : TRUE;
  }

  /** False when no permission entry could match the caller, for any record. */
  canPossibly(action: Action, table: Table): boolean {
    return this.rule(action, new TableRow(table)) !== FALSE;
  }

  /** False when the caller can perform no action on the collection, which is then left out of their schema listing. */
  canUseCollection(table: Table): boolean {
    return ACTIONS.some((action) => this.canPossibly(action, table));
  }

  allows(action: Action, row: StoredRow): boolean {
    return this.#database.holds(this.rule(action, row));
  }

  allowsField(kind: "read" | "write", column: Column, row: StoredRow): boolean {
    return this.#database.holds(this.fieldRule(kind, column, row));
  }

  /**
   * The row as JSON with the fields that the caller may read, or undefined if the caller may not read the row.
   * `fullJson` is the whole record, if it is already serialized.
   */
  serialize(row: StoredRow, fullJson?: string): string | undefined {
    if (!this.allows("read", row)) return undefined;
    if (this.seesEveryField(row.table)) return fullJson ?? row.toJson();
    return row.toJson(row.table.columns.filter((column) => this.allowsField("read", column, row)));
  }

  seesEveryField(table: Table): boolean {
    return this.#caller.isAdmin || Object.keys(table.entity.fieldPermissions).length === 0;
  }

  isVisible(row: TableRow): Sql {
    return and(row.isLive, this.rule("read", row));
  }

  value(row: Row, column: Column): Sql {
    const readable = this.fieldRule("read", column, row);
    if (readable === TRUE) return row.value(column);
    if (readable !== FALSE) return sql`(CASE WHEN ${readable} THEN ${row.value(column)} END)`;
    const reason = column.isHashed ? "is stored hashed, and cannot be read" : "may not be read by this caller";
    throw failure("forbidden", `The field ${column.name} of ${row.table.entity.collection} ${reason}`);
  }

  readableFields(table: Table): string[] {
    if (!this.canUseCollection(table)) return [];
    const row = new TableRow(table);
    return table.columns.filter((column) => this.fieldRule("read", column, row) !== FALSE).map(({ name }) => name);
  }

  #grants(grants: Grant[], row: Row): Sql {
    if (this.#caller.isAdmin) return TRUE;
    const { user } = this.#caller;
    const conditions: Sql[] = [];
    for (const grant of grants) {
      const applies = roleCondition(roleOf(grant), user, row);
      if (typeof grant === "string" || applies === FALSE) conditions.push(applies);
      else
        conditions.push(
          and(applies, compileWhere(new Scope(this.#catalog, FULL_VISIBILITY, user, "r"), row, grant.where)),
        );
    }
    return or(...conditions);
  }
}
