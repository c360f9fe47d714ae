import { type EntityPair, type FieldPair, isHashed, needsConversion, type Schema } from "@quarters/schema";
import { Catalog } from "../catalog/catalog.ts";
import type { Column } from "../catalog/column.ts";
import type { Table, TableLayout } from "../catalog/table.ts";

export interface ColumnPair {
  before?: Column;
  after?: Column;
  isDeclared: boolean;
}

/** A table that a schema change keeps, with its id and fields before and after. */
export interface KeptTable {
  before: Table;
  after: Table;
  columns: ColumnPair[];
}

/** A schema change, in terms of tables. */
export interface Plan {
  before: Catalog;
  after: Catalog;
  dropped: Table[];
  added: Table[];
  kept: KeptTable[];
}

/** Whether the stored values are unchanged, in which case everything derived from them stays valid too. */
function keepsKey({ before, after }: FieldPair): boolean {
  return !!before && !!after && !needsConversion(before, after) && isHashed(before) === isHashed(after);
}

export function planTables(before: Catalog, schema: Schema, pairs: EntityPair[], exports: string[]): Plan {
  let { nextKey } = before.layout;
  const tables = pairs.flatMap((pair): TableLayout[] => {
    if (!pair.after) return [];
    const old = pair.before && before.tableOf(pair.before);
    const keyOf = (field: FieldPair): number =>
      old && field.before && keepsKey(field) ? (old.column(field.before.name).key as number) : nextKey++;
    return [
      {
        key: old?.layout.key ?? nextKey++,
        fieldKeys: pair.fields.filter((field) => field.after).map(keyOf),
        hasExtras: (old?.layout.hasExtras ?? false) || !schema.validation.strictMode,
        migrated: [
          ...new Set([...(old?.layout.migrated ?? []), ...pair.after.migrations.map(({ version }) => version)]),
        ],
      },
    ];
  });
  const after = new Catalog(before.version + 1, schema, { nextKey, tables, exports });
  const plan: Plan = { before, after, dropped: [], added: [], kept: [] };
  for (const pair of pairs) {
    const [old, next] = [pair.before && before.tableOf(pair.before), pair.after && after.tableOf(pair.after)];
    if (old && next) {
      const columns = pair.fields.map((field) => ({
        before: field.before && old.column(field.before.name),
        after: field.after && next.column(field.after.name),
        isDeclared: field.isDeclared ?? false,
      }));
      plan.kept.push({
        before: old,
        after: next,
        columns: [{ before: old.id, after: next.id, isDeclared: false }, ...columns],
      });
    } else if (old) plan.dropped.push(old);
    else if (next) plan.added.push(next);
  }
  return plan;
}
