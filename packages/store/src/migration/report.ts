import { type FieldError, failure, faults, type SchemaChange } from "@quarters/protocol";
import { SCHEMA_LIMITS } from "@quarters/schema";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { type Sql, sql } from "../sql/fragment.ts";

const SHOWN_IDS = 5;

/** The stored records that something is true of: how many, and the first few ids. */
export class Tally {
  count = 0;
  readonly ids: string[] = [];

  add(id: string): void {
    if (this.count++ < SHOWN_IDS) this.ids.push(id);
  }

  /** The rows of a table, whose alias is `t`, that meet a condition. */
  static of(database: Database, table: Table, condition: Sql): Tally {
    const tally = new Tally();
    const rest = sql`FROM ${table.sql} t WHERE ${condition}`;
    tally.count = database.value<number>(sql`SELECT count(*) ${rest}`) ?? 0;
    if (tally.count === 0) return tally;
    for (const [id] of database.rows<[string]>(sql`SELECT t.${table.id.sql} ${rest} LIMIT ${SHOWN_IDS}`))
      tally.ids.push(id);
    return tally;
  }
}

function records(count: number): string {
  return `${count} stored record${count === 1 ? "" : "s"}`;
}

/** What a schema change does to stored records: the values that it drops, and the records that stand in its way. */
export class Report {
  readonly changes: SchemaChange[];
  readonly #faults: FieldError[] = [];

  constructor(changes: SchemaChange[]) {
    this.changes = changes;
  }

  /** Notes that a step drops a value from `count` records. The step is added if the plan does not have it. */
  loses(count: number, step: SchemaChange): void {
    if (count === 0) return;
    const { type, entity, field } = step;
    const planned = this.changes.find(
      (change) => change.type === type && change.entity === entity && change.field === field,
    );
    if (planned) planned.dataLoss = Math.max(count, planned.dataLoss ?? 0);
    else this.changes.push({ ...step, dataLoss: count });
  }

  /** Notes that records would break a rule. `what` ends the sentence "3 stored records …". */
  breaks(table: Table, name: string, code: string, what: string, { count, ids }: Tally): void {
    if (count === 0 || this.#faults.length >= SCHEMA_LIMITS.faults) return;
    const field = name ? `${table.entity.name}.${name}` : table.entity.name;
    // Values that did not fit were cleared, and are not missing as well.
    if (code === "required" && this.#faults.some((fault) => fault.field === field)) return;
    const shown = `${ids.join(", ")}${count > ids.length ? ", …" : ""}`;
    this.#faults.push({ field, code, message: `${field}: ${records(count)} ${what} (ids: ${shown})` });
  }

  /** Throws when the change must not be kept. */
  judge(allowDataLoss: boolean): void {
    const losses = this.changes.flatMap(({ entity, field, description, dataLoss }): FieldError[] => {
      const message = `${description}: ${records(dataLoss ?? 0)} would lose data`;
      return dataLoss ? [{ field: field ? `${entity}.${field}` : `${entity}`, code: "data_loss", message }] : [];
    });
    if (losses.length > 0 && !allowDataLoss) {
      const ways =
        "To keep a field's values under a new name, add a renameField migration; to rename an entity, keep its tableName. To drop them, send ?allowDataLoss=true, or in a rollout's body \"allowDataLoss\": true";
      const errors = losses.slice(0, SCHEMA_LIMITS.faults);
      throw failure("data_loss", `${faults("data_loss", errors).message}. ${ways}`, { errors });
    }
    if (this.#faults.length > 0) throw faults("invalid", this.#faults);
  }
}
