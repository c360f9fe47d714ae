// Two tenants, one ten times the other, whose orders have an indexed customer.
import type { Run } from "../harness/run.ts";
import { importRows, newTenant, quarters, type Tenant } from "../servers/quarters.ts";
import { ORDER, schemaWith, storedOrder } from "./orders.ts";

export const FIELDS = { ...ORDER.fields, customer: { type: "integer", index: true } };

/** Each customer has at least 50 orders, which lie all over the table. */
export function customers(rows: number): number {
  return Math.floor(rows / 50);
}

export async function sizedTenants(run: Run): Promise<(Tenant & { rows: number })[]> {
  const tenants = [];
  for (const rows of [run.options.rows, 10 * run.options.rows]) {
    const tenant = await newTenant(await run.shared(quarters), `rows-${rows}`, schemaWith({ fields: FIELDS }));
    await importRows(tenant.admin, "orders", rows, (n) => ({ ...storedOrder(n), customer: n % customers(rows) }));
    tenants.push({ ...tenant, rows });
  }
  return tenants;
}
