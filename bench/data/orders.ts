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

/** The nth of `count` things, by a prime stride that spreads the picks over all of them. */
export function spread(n: number, count: number): number {
  return (n * 7919) % Math.floor(count);
}

export function storedOrder(index: number): Record<string, unknown> {
  return { id: orderId(index), ...order(index) };
}

/** The first `rows` records, `size` at a time. */
export function* batches<Row>(rows: number, size: number, make: (index: number) => Row): Generator<Row[]> {
  for (let start = 0; start < rows; start += size) {
    yield Array.from({ length: Math.min(size, rows - start) }, (_, offset) => make(start + offset));
  }
}

/** No value here needs quoting. */
export function csvOf(records: object[]): Buffer {
  return Buffer.from([Object.keys(records[0] ?? {}), ...records.map(Object.values)].join("\n"));
}

export const ORDER = SCHEMA.entities.definitions.Order;

/** The schema, with some members of its entity replaced. */
export function schemaWith(changes: object): { entities: object } {
  return { entities: { definitions: { Order: { ...ORDER, ...changes } } } };
}
