// A second tenant, with references and a search index. They would slow the writes that are compared with the floor.
import { orderId, ROLE } from "./dataset.ts";
import { send } from "./send.ts";
import type { Endpoint } from "./types.ts";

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
  return (n * 7919) % Math.floor(rows / PRODUCTS_A_SHELF);
}

/** A word that only the products of one shelf have. */
export function wordOf(shelf: number): string {
  return `series${shelf}x`;
}

export function product(index: number): Record<string, unknown> {
  const shelf = Math.floor(index / PRODUCTS_A_SHELF);
  return { name: `Steel kettle ${wordOf(shelf)}`, shelf, price: (index % 10) / 10, brand: orderId(index % BRANDS) };
}

/** Makes the tenant with `rows` products, and gives a user's way to reach it. */
export async function seedCatalog(system: Endpoint, rows: number): Promise<Endpoint> {
  const as = (credential: string): Endpoint => ({ ...system, headers: { authorization: `Bearer ${credential}` } });
  const post = <Answer>(from: Endpoint, path: string, body: unknown): Promise<Answer> =>
    send<Answer>(from, { method: "POST", path, body });
  const { keys } = await post<{ keys: { secret: string } }>(system, "/system/tenants", { id: "catalog" });
  const admin = as(keys.secret);
  await send(admin, { method: "PUT", path: "/admin/schema", body: SCHEMA });
  const fill = async (collection: string, count: number, make: (index: number) => object): Promise<void> => {
    for (let start = 0; start < count; start += 1000) {
      const length = Math.min(1000, count - start);
      const operations = Array.from({ length }, (_, at) => ({ op: "create", collection, data: make(start + at) }));
      await post(admin, "/batch", { operations });
    }
  };
  await fill("brand", BRANDS, (index) => ({ id: orderId(index), name: `Brand ${index}` }));
  await fill("product", rows, product);
  const user = { uid: "bench-user", role: ROLE, ttl: 3600 };
  return as((await post<{ access_token: string }>(admin, "/auth/token", user)).access_token);
}
