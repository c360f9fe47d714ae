// A plain account of what schema changes do to records. It shares no code with the product.

export const TYPES = ["text", "integer", "bigint", "decimal", "boolean", "json"] as const;
export type Type = (typeof TYPES)[number];

export interface ModelField {
  name: string;
  type: Type;
  required?: boolean;
  unique?: boolean;
  index?: boolean;
  searchable?: boolean;
  default?: unknown;
}

export interface Model {
  collection: string;
  softDelete: boolean;
  timestamps: boolean;
  fields: ModelField[];
  rows: { id: string; deleted: boolean; values: Record<string, unknown> }[];
}

const REFUSED = undefined;
const _ = REFUSED;
const BIG = "9007199254740993";

/** Each row is one value: as text, integer, bigint, decimal and boolean. */
const MEANINGS: unknown[][] = [
  ["0", 0, "0", 0, false],
  ["1", 1, "1", 1, true],
  ["-42", -42, "-42", -42, _],
  ["2.5", _, _, 2.5, _],
  [BIG, _, BIG, _, _],
  ["true", _, _, _, true],
  ["false", _, _, _, false],
  ["007", _, _, _, _],
  ["", _, _, _, _],
  ["Ünï 'q' \"🙂\"", _, _, _, _],
];
const CONTAINERS = [[1], { a: null, b: ["x"] }];

export function samplesOf(type: Type): unknown[] {
  if (type === "json") return [...CONTAINERS, 1, "1", true, 2.5, "007"];
  return [...new Set(MEANINGS.map((row) => row[TYPES.indexOf(type)]))].filter((value) => value !== REFUSED);
}

/** A value under a new type, or undefined when it has no such form. */
export function converted(value: unknown, to: Type): unknown {
  if (value === null || to === "json") return value;
  if (typeof value === "object") return REFUSED;
  if (typeof value === "boolean" && to === "text") return String(value);
  return MEANINGS.find((row) => row.includes(value))?.[TYPES.indexOf(to)];
}

export function breaksRules({ fields, rows }: Model): boolean {
  return fields.some(({ name, required, unique }) => {
    const live = rows.filter((row) => !row.deleted && row.values[name] !== null).map((row) => row.values[name]);
    return (required && rows.some((row) => row.values[name] === null)) || (unique && new Set(live).size < live.length);
  });
}

/** A field of the next schema, and the stored field that it continues. */
export type NextField = ModelField & { was?: string };
export type NextSchema = Omit<Model, "rows" | "fields"> & { fields: NextField[] };

/** The model after a change, the steps that lose data with their counts, and whether stored records refuse it. */
export function evolve(old: Model, next: NextSchema) {
  const kept = old.rows.filter((row) => next.softDelete || !row.deleted);
  const counts: [string, number][] = [
    ["softDelete", old.rows.length - kept.length],
    ["timestamps", old.timestamps && !next.timestamps ? kept.length : 0],
    ...old.fields
      .filter(({ name }) => !next.fields.some(({ was }) => was === name))
      .map(({ name }): [string, number] => [name, kept.filter((row) => row.values[name] !== null).length]),
  ];
  const rows = kept.map((row) => {
    const values = next.fields.map(({ name, was, type, default: fallback = null }) => {
      if (was === undefined) return [name, fallback];
      const isSameType = old.fields.some((field) => field.name === was && field.type === type);
      return [name, isSameType ? row.values[was] : converted(row.values[was], type)];
    });
    return { ...row, values: Object.fromEntries(values) };
  });
  const model: Model = { ...next, fields: next.fields.map(({ was: _was, ...field }) => field), rows };
  const isInvalid = breaksRules(model) || rows.some((row) => Object.values(row.values).includes(REFUSED));
  return { model, isInvalid, losses: Object.fromEntries(counts.filter(([, count]) => count > 0)) };
}
