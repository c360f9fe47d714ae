import { type FieldError, failure, faults, type SchemaChange } from "@quarters/protocol";
import { SCHEMA_LIMITS } from "@quarters/schema";
import type { Table } from "../catalog/table.ts";
import type { Database } from "../sql/database.ts";
import { type Sql, sql } from "../sql/fragment.ts";

const MAX_SAMPLE_IDS = 5;

/** A count of stored records, with the first few ids as a sample. */
export class AffectedRecords {
  count = 0;
  readonly ids: string[] = [];

  add(id: string): void {
    if (this.count++ < MAX_SAMPLE_IDS) this.ids.push(id);
  }

  /** Counts the rows that meet a condition. The table's alias is `t`. */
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

/** The effects of a schema change on stored records: the values that it drops, and the records that block it. */
export class MigrationReport {
  readonly changes: SchemaChange[];
  readonly #errors: FieldError[] = [];

  constructor(changes: SchemaChange[]) {
    this.changes = changes;
  }

  /** Records that a step drops a value from `count` records. The step is added if the plan does not have it. */
  addDataLoss(count: number, step: SchemaChange): void {
    if (count === 0) return;
    const { type, entity, field } = step;
    const planned = this.changes.find(
      (change) => change.type === type && change.entity === entity && change.field === field,
    );
    if (planned) planned.dataLoss = Math.max(count, planned.dataLoss ?? 0);
    else this.changes.push({ ...step, dataLoss: count });
  }

  /** Records that some records would violate a rule. `problem` completes the sentence "3 stored records …". */
  addViolation(table: Table, name: string, code: string, problem: string, { count, ids }: AffectedRecords): void {
    if (count === 0 || this.#errors.length >= SCHEMA_LIMITS.faults) return;
    const field = name ? `${table.entity.name}.${name}` : table.entity.name;
    // Unconvertible values were cleared and are already reported, so do not also report them as missing.
    if (code === "required" && this.#errors.some((error) => error.field === field)) return;
    const sample = `${ids.join(", ")}${count > ids.length ? ", …" : ""}`;
    this.#errors.push({ field, code, message: `${field}: ${describeCount(count)} ${problem} (ids: ${sample})` });
  }

  /** Throws if the change must be rolled back. */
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
