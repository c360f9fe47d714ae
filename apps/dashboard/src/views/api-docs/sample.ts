import {
  DEFAULT_VALIDATION,
  type Entity,
  type Field,
  isHashed,
  isRelation,
  validateRecord,
} from "@quarters/schema/core";

/** One value of each type and preset. A field's example is the first that its rules accept. */
const CANDIDATES: unknown[] = [
  ...["example", "ada@example.com", "https://example.com", "+14155550123", "192.0.2.1", "2001:db8::1"],
  ...[1, true, "2030-01-15T10:30:00Z", "2030-01-15", "10:30:00", "PT1H", "1", "#336699", "94105", "123-45-6789"],
  ...["3f2b8c1e-5a47-4d09-9b6e-7c1d2e3f4a5b", "4242424242424242", { lat: 59.91, lng: 10.75 }, [], {}],
];

function accepts(field: Field, value: unknown): boolean {
  const shape = {
    id: { name: "_id", type: "text" } as const,
    fields: [field],
    ignored: [],
    settings: DEFAULT_VALIDATION,
  };
  return validateRecord(shape, { [field.name]: value }).errors.length === 0;
}

/** Undefined where only the user can supply a value: a record's id, a file, or text that must match a pattern. */
function exampleOf(field: Field): unknown {
  if (isRelation(field) || field.type === "file") return undefined;
  const { items, fields, min, max } = field;
  // A bound past 2^53 is a `bigint`.
  const [minSize, maxSize] = [Number(min ?? 0), Number(max ?? Number.POSITIVE_INFINITY)];
  const bounds = [min, max].map((bound) => (typeof bound === "bigint" ? String(bound) : bound));
  const own = [
    ...(field.enum ?? []),
    isHashed(field) ? "Correct-horse-7" : undefined,
    /^jsonb?$/.test(field.type) ? {} : undefined,
    items && Array.from({ length: Math.min(minSize || 1, 20) }, () => exampleOf(items)),
    fields && Object.fromEntries(fields.map((member) => [member.name, exampleOf(member)])),
  ];
  const text = "Example".padEnd(Math.min(minSize, 500), " text").slice(0, maxSize);
  return [...own, text, ...CANDIDATES, ...bounds]
    .filter((value) => value !== undefined)
    .map((value) => JSON.parse(JSON.stringify(value)))
    .find((value) => accepts(field, value));
}

export interface Sample {
  create: Record<string, unknown>;
  update: Record<string, unknown>;
  /** The required fields whose value in `create` is a placeholder. */
  toFill: string[];
}

/** Request bodies that pass the entity's field rules, with all required fields and a few optional ones. */
export function sampleOf(entity: Entity): Sample {
  const toFill: string[] = [];
  const entries: [string, unknown][] = [];
  const isNeeded = (field: Field): boolean => !!field.required && field.default === undefined && !field.autoValue;
  const fields = [...(isNeeded(entity.id) ? [entity.id] : []), ...entity.fields];
  for (const field of fields) {
    const isOptional = !isNeeded(field);
    if (isOptional && (entries.length >= 4 || field.autoValue || field.name === entity.ownerField)) continue;
    const value = exampleOf(field);
    if (value !== undefined) entries.push([field.name, value]);
    else if (!isOptional) {
      const placeholder = `<${field.entity ? `${field.entity} id` : field.name}>`;
      entries.push([field.name, field.type === "references" ? [placeholder] : placeholder]);
      toFill.push(field.name);
    }
  }
  const changeable = entries.filter(([name]) => name !== entity.id.name && !toFill.includes(name));
  return { create: Object.fromEntries(entries), update: Object.fromEntries(changeable.slice(0, 1)), toFill };
}
