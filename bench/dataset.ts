const STATUSES = ["open", "paid", "shipped", "closed"];
const NAMES = ["Green tea", "Oak shelf", "Wool scarf", "Desk lamp", "Steel kettle"];

export const ROLE = "clerk";

export const SCHEMA = {
  entities: {
    definitions: {
      Order: {
        tableName: "orders",
        fields: {
          name: { type: "text", validation: { required: true, min: 2, max: 100 } },
          email: { type: "text", validation: { required: true, preset: "email" } },
          status: { type: "enum", validation: { required: true, enum: STATUSES } },
          quantity: { type: "integer", validation: { required: true, min: 1, max: 1000 } },
          price: { type: "decimal", validation: { required: true, min: 0 } },
          note: { type: "text", validation: { max: 500 } },
        },
        permissions: { read: [ROLE], create: [ROLE] },
      },
    },
  },
};

/** As long as a ULID. */
export function orderId(index: number): string {
  return `${index}`.padStart(26, "0");
}

export function order(index: number): Record<string, unknown> {
  return {
    name: NAMES[index % NAMES.length],
    email: `buyer${index}@example.com`,
    status: STATUSES[index % STATUSES.length],
    quantity: 1 + (index % 20),
    price: (index % 10_000) / 100,
    note: `Leave parcel ${index} at the side door`,
  };
}

/** The stored rows, 1,000 at a time. */
export function* seedBatches(rows: number): Generator<Record<string, unknown>[]> {
  for (let start = 0; start < rows; start += 1000) {
    const length = Math.min(1000, rows - start);
    yield Array.from({ length }, (_, offset) => ({ id: orderId(start + offset), ...order(start + offset) }));
  }
}
