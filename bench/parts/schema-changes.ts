import { order, orderId, schemaWith } from "../data/orders.ts";
import { FIELDS, sizedTenants } from "../data/sized.ts";
import { table } from "../harness/report.ts";
import type { Run } from "../harness/run.ts";
import { send } from "../harness/send.ts";

/** One change to the schema, on top of those before it. */
interface SchemaStep {
  name: string;
  schema: unknown;
  /** Whether record 0 reads as it should afterwards, so that a fast wrong change cannot pass. */
  check(record: Record<string, unknown>): boolean;
}

const { note, ...others } = FIELDS;
const renamed = { ...others, remark: note };
const extended = { ...renamed, coupon: { type: "text" } };
const converted = { ...extended, quantity: { type: "text" } };
const MIGRATIONS = [
  { version: "1", changes: [{ type: "renameField", from: "note", to: "remark" }] },
  { version: "2", changes: [{ type: "changeType", field: "quantity", to: "text" }] },
];

function schemaOf(fields: object, migrations: number): unknown {
  return schemaWith({ fields, migrations: MIGRATIONS.slice(0, migrations) });
}

const SCHEMA_STEPS: SchemaStep[] = [
  { name: "Rename a field", schema: schemaOf(renamed, 1), check: ({ remark }) => remark === order(0).note },
  { name: "Add an optional field", schema: schemaOf(extended, 1), check: ({ coupon }) => coupon === null },
  {
    name: "Change a type",
    schema: schemaOf(converted, 2),
    check: ({ quantity }) => quantity === `${order(0).quantity}`,
  },
];

/** Times schema changes over stored rows. Each can be made only once, so it has no rounds. */
export async function schemaChanges(run: Run): Promise<string> {
  const lines = [];
  for (const { admin } of await run.shared(sizedTenants)) {
    const { count } = await send<{ count: number }>(admin, { method: "GET", path: "/data/orders?limit=1&count=true" });
    for (const { name, schema, check } of SCHEMA_STEPS) {
      const start = performance.now();
      await send(admin, { method: "PUT", path: "/admin/schema", body: schema });
      lines.push([name, count, performance.now() - start]);
      const record = await send(admin, { method: "GET", path: `/data/orders/${orderId(0)}` });
      if (!check(record)) throw new Error(`"${name}" left the record ${JSON.stringify(record)}`);
    }
  }
  return table(["Change", "Rows", "ms"], lines);
}
