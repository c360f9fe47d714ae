import { type FieldError, failure, faults, type SchemaChange } from "@quarters/protocol";
import { SCHEMA_LIMITS } from "@quarters/schema";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { type Sql, sql } from "../sql/fragment.ts";

const MAX_SAMPLE_IDS = 5;

/** The stored records that something is true of: how many, and the first few ids. */
export class AffectedRecords {
  count = 0;
  readonly ids: string[] = [];

  add(id: string): void {
    if (this.count++ < MAX_SAMPLE_IDS) this.ids.push(id);
  }

  /** The rows of a table, whose alias is `t`, that meet a condition. */
  static of(database: Database, table: Table, condition: Sql): AffectedRecords {
    const affected = new AffectedRecords();
    const rest = sql`FROM ${table.sql} t WHERE ${condition}`;
    affected.count = database.value<number>(sql`SELECT count(*) ${rest}`) ?? 0;
    if (affected.count === 0) return affected;
    for (const [id] of database.rows<[string]>(sql`SELECT t.${table.id.sql} ${rest} LIMIT ${MAX_SAMPLE_IDS}`))
      affected.ids.push(id);
    return affected;
  }
}

function describeCount(count: number): string {
  return `${count} stored record${count === 1 ? "" : "s"}`;
}

/** What a schema change does to stored records: the values that it drops, and the records that stand in its way. */
export class MigrationReport {
  readonly changes: SchemaChange[];
  readonly #errors: FieldError[] = [];

  constructor(changes: SchemaChange[]) {
    this.changes = changes;
  }

  /** Notes that a step drops a value from `count` records. The step is added if the plan does not have it. */
  addDataLoss(count: number, step: SchemaChange): void {
    if (count === 0) return;
    const { type, entity, field } = step;
    const planned = this.changes.find(
      (change) => change.type === type && change.entity === entity && change.field === field,
    );
    if (planned) planned.dataLoss = Math.max(count, planned.dataLoss ?? 0);
    else this.changes.push({ ...step, dataLoss: count });
  }

  /** Notes that records would break a rule. `what` ends the sentence "3 stored records …". */
  addViolation(table: Table, name: string, code: string, problem: string, { count, ids }: AffectedRecords): void {
    if (count === 0 || this.#errors.length >= SCHEMA_LIMITS.faults) return;
    const field = name ? `${table.entity.name}.${name}` : table.entity.name;
    // Values that did not fit were cleared, and are not missing as well.
    if (code === "required" && this.#errors.some((error) => error.field === field)) return;
    const sample = `${ids.join(", ")}${count > ids.length ? ", …" : ""}`;
    this.#errors.push({ field, code, message: `${field}: ${describeCount(count)} ${problem} (ids: ${sample})` });
  }

  /** Throws when the change must not be kept. */
  throwIfBlocked(allowDataLoss: boolean): void {
    const losses = this.changes.flatMap(({ entity, field, description, dataLoss }): FieldError[] => {
      const message = `${description}: ${describeCount(dataLoss ?? 0)} would lose data`;
      return dataLoss ? [{ field: field ? `${entity}.${field}` : `${entity}`, code: "data_loss", message }] : [];
    });
    if (losses.length > 0 && !allowDataLoss) {
      const hint =
        "To keep a field's values under a new name, add a renameField migration; to rename an entity, keep its tableName. To drop them, send ?allowDataLoss=true, or in a rollout's body \"allowDataLoss\": true";
      const errors = losses.slice(0, SCHEMA_LIMITS.faults);
      throw failure("data_loss", `${faults("data_loss", errors).message}. ${hint}`, { errors });
    }
    if (this.#errors.length > 0) throw faults("invalid", this.#errors);
  }
}
