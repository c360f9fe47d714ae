import { faults, IMPORT_LIMITS } from "@quarters/protocol";
import { defaultOf, type Field, idText, isObject, own } from "@quarters/schema";
import type { Column } from "../../catalog/column.ts";
import type { StoredRow } from "../../catalog/row.ts";
import type { Table } from "../../catalog/table.ts";
import { afterWrite } from "../../hooks/after-write.ts";
import { Context } from "../../request/context.ts";
import type { Logic } from "../../request/logic.ts";
import { type SqlValue, sql } from "../../sql/fragment.ts";
import { draftRecord } from "../../write/create.ts";
import { enforceChecks, hashSecrets } from "../../write/draft.ts";
import { conflictColumns, findMatch } from "../../write/match.ts";
import { selfReferencesOf } from "../../write/references.ts";
import { insertRow } from "../../write/rows.ts";
import { applyUpdate } from "../../write/update.ts";
import { rowErrors } from "../errors.ts";
import { copyBuiltins } from "../imported-row.ts";
import { inRange, type Range, type StagingTable } from "../staging-table.ts";
import type { RejectRow, WriteResult, Writer } from "./writer.ts";

function hasValidatorOrFile({ type, validate, items, fields = [] }: Field): boolean {
  const hasOwn = validate?.function !== undefined || type === "file";
  return hasOwn || fields.some(hasValidatorOrFile) || (items !== undefined && hasValidatorOrFile(items));
}

/** Whether rows need the full write path, because they involve a function, a hashed field or a file. */
export function needsWritePath({ catalog }: Context, { entity, fields }: Table): boolean {
  return (
    entity.hooks.beforeCreate !== undefined ||
    fields.some(({ field, isHashed }) => isHashed || hasValidatorOrFile(field)) ||
    catalog.schema.businessRules.some(
      (rule) => rule.function !== undefined && (rule.entities?.includes(entity.name) ?? true),
    )
  );
}

/** An import loads existing data, so its own rows trigger no after-hooks. Writes made by its functions still do. */
function withoutAfterHooks(logic: Logic): Logic {
  return {
    hasModel: false,
    exportsOf: (source) => logic.exportsOf(source),
    call: (context, name, members) => logic.call(context, name, members),
    warn: (source, message) => logic.warn(source, message),
    defer(context, ...rest) {
      if (context.depth > 1) logic.defer(context, ...rest);
    },
  };
}

/** Finds the live record that a row of the file would update. Unlike an upsert, it takes `_owner` from the row. */
type Matcher = (data: Record<string, unknown>) => StoredRow | undefined;

export function createMatcher(context: Context, table: Table, onConflict: string): Matcher {
  const columns = conflictColumns(context, table, onConflict);
  return (data) =>
    findMatch(context, table, columns, ({ name, field }) =>
      Object.hasOwn(data, name) ? data[name] : defaultOf(field),
    );
}

/** Takes each row through the steps of an ordinary write. */
export class RowWriter implements Writer {
  readonly columns: Column[];
  readonly limits: Writer["limits"];
  readonly #context: Context;
  readonly #table: Table;
  readonly #match: Matcher | undefined;

  constructor(context: Context, table: Table, match: Matcher | undefined) {
    this.#context = new Context({ ...context, logic: withoutAfterHooks(context.logic) }, context.caller);
    this.#table = table;
    this.#match = match;
    this.columns = [table.id, ...selfReferencesOf(table)];
    const isHashed = table.fields.some((column) => column.isHashed);
    this.limits = isHashed
      ? { rows: IMPORT_LIMITS.hashedRows, chunk: 20 }
      : { rows: IMPORT_LIMITS.singleRows, chunk: 500 };
  }

  prepare(stage: StagingTable, data: unknown): [string, SqlValue[]] {
    const values = this.columns.map(({ name, storage }) => {
      const given = isObject(data) ? own(data, name) : undefined;
      if (storage !== "json") return idText(given) ?? null;
      return Array.isArray(given) ? JSON.stringify(given.flatMap((id) => idText(id) ?? [])) : null;
    });
    return [stage.pack(data), values];
  }

  write(stage: StagingTable, range: Range, reject: RejectRow): WriteResult {
    const { database } = this.#context;
    const { id } = this.#table;
    // No cursor may stay open during a write, because a rejected write is rolled back.
    for (let [after] = range; ; ) {
      const next = sql`SELECT _rid, _line, _data FROM ${stage.sql} s WHERE ${inRange([after, range[1]])} ORDER BY _rid LIMIT 1`;
      const staged = database.first<[number, number, string]>(next);
      if (!staged) break;
      const [number, line, packed] = staged;
      after = number;
      try {
        const written = database.transaction(() => this.#writeOne(stage.unpack(packed)));
        database.run(
          sql`UPDATE ${stage.sql} SET ${id.sql} = ${written} WHERE _rid = ${number} AND ${id.sql} IS NOT ${written}`,
        );
      } catch (error) {
        const errors = rowErrors(error);
        reject(number, line, () => errors);
      }
    }
    return { join: sql`t.${id.sql} = s.${id.sql}` };
  }

  /** Returns the record's id. Its references are checked later, for the whole range. */
  #writeOne(data: unknown): string {
    const { caller } = this.#context;
    // A new context gives each row the limits of one write. Nesting it skips the natural-language rules.
    const context = new Context(this.#context, caller).as(caller);
    context.deferred = [];
    const match = isObject(data) ? this.#match?.(data) : undefined;
    if (match) {
      applyUpdate(context, match, data, undefined);
      return match.id;
    }
    const { row, record } = draftRecord(context, this.#table, data);
    const errors = copyBuiltins(row, data);
    if (errors.length > 0) throw faults("invalid", errors);
    enforceChecks(context, row);
    hashSecrets(context, row, record.values);
    insertRow(context, row);
    afterWrite(context, { event: "create", row });
    return row.id;
  }
}
