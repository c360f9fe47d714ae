import { order, SCHEMA } from "../dataset.ts";

/** One change to the schema of `dataset.ts`, on top of those before it. */
export interface SchemaStep {
  name: string;
  schema: unknown;
  /** Whether record 0 reads as it should afterwards, so that a fast wrong change cannot pass. */
  check(record: Record<string, unknown>): boolean;
}

const { Order } = SCHEMA.entities.definitions;
const { note, ...others } = Order.fields;
const renamed = { ...others, remark: note };
const extended = { ...renamed, coupon: { type: "text" } };
const converted = { ...extended, quantity: { type: "text" } };
const MIGRATIONS = [
  { version: "1", changes: [{ type: "renameField", from: "note", to: "remark" }] },
  { version: "2", changes: [{ type: "changeType", field: "quantity", to: "text" }] },
];

function schemaOf(fields: object, migrations: number): unknown {
  return { entities: { definitions: { Order: { ...Order, fields, migrations: MIGRATIONS.slice(0, migrations) } } } };
}

export const SCHEMA_STEPS: SchemaStep[] = [
  { name: "Rename a field", schema: schemaOf(renamed, 1), check: ({ remark }) => remark === order(0).note },
  { name: "Add an optional field", schema: schemaOf(extended, 1), check: ({ coupon }) => coupon === null },
  {
    name: "Change a type",
    schema: schemaOf(converted, 2),
    check: ({ quantity }) => quantity === `${order(0).quantity}`,
  },
];
