// A second tenant, with references and a search index. They would slow the writes that are compared with the floor.
import type { Run } from "../harness/run.ts";
import type { Endpoint } from "../harness/types.ts";
import { importRows, newTenant, quarters } from "../servers/quarters.ts";
import { orderId, ROLE, spread } from "./orders.ts";

const BRANDS = 50;
const PRODUCTS_A_SHELF = 50;
const permissions = { read: [ROLE], create: [ROLE] };

const SCHEMA = [
  { name: "Brand", fields: { name: { type: "text", required: true } }, permissions },
  {
    name: "Product",
    fields: {
      name: { type: "text", required: true, searchable: true },
      shelf: { type: "integer", index: true },
      price: { type: "decimal", precision: 2 },
      brand: { type: "reference", entity: "Brand" },
    },
    permissions,
  },
];

/** The nth of the shelves, each of which holds 50 products. */
export function shelf(n: number, rows: number): number {
  return spread(n, rows / PRODUCTS_A_SHELF);
}

/** A word that only the products of one shelf have. */
export function wordOf(shelf: number): string {
  return `series${shelf}x`;
}

export function product(index: number): Record<string, unknown> {
  const shelf = Math.floor(index / PRODUCTS_A_SHELF);
  return { name: `Steel kettle ${wordOf(shelf)}`, shelf, price: (index % 10) / 10, brand: orderId(index % BRANDS) };
}

/** Makes the tenant, and gives a user's way to reach it. */
export async function seedCatalog(run: Run): Promise<Endpoint> {
  const { admin, user } = await newTenant(await run.shared(quarters), "catalog", SCHEMA);
  await importRows(admin, "brand", BRANDS, (index) => ({ id: orderId(index), name: `Brand ${index}` }));
  await importRows(admin, "product", run.options.rows, product);
  return user;
}
