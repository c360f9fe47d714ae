// Random records, filters and sorts. The pools of values are small, so that ties and matches are common.
import * as fc from "fast-check";
import type { Item, World } from "./model.ts";

const { constantFrom: oneOf, oneof: either } = fc;

const LONG = "x".repeat(230);
const text = oneOf(
  ...["", "a", "A", "ab", "50%", "a_b", "5", "it's ?", "É", "é", "Тест", "тестовый", "ΟΔΟΣ", "οδος", "\uffee", "😀"],
  ...["Съешь ещё этих булок", "съешь ЕЩЁ этих", `${LONG}a`, `${LONG}b`],
);
const integer = oneOf(-3, 0, 1, 2, 5, Number.MAX_SAFE_INTEGER);
const real = oneOf(-1.5, 0, 0.3, 0.1 + 0.2, 5, 1e-7, 1 / 3, 1e21);
const scalar = either(oneOf<unknown>("a", "A", "5", "Тест", 0, 1, 5, 0.5, true, false), fc.constant(null));
const place = oneOf(
  { lat: 52.52, lng: 13.4 },
  { lat: 52.4, lng: 13.06 },
  { lat: 0, lng: 179.99 },
  { lat: 0, lng: -180 },
);
const idOf = (prefix: string, count: number) => fc.nat(count - 1).map((at) => `${prefix}${at}`);
const [authorId, labelId] = [idOf("a", 6), idOf("l", 4)];
const orNull = <Value>(values: fc.Arbitrary<Value>) => fc.option(values, { freq: 4 });
const few = <Value>(values: fc.Arbitrary<Value>) => fc.array(values, { maxLength: 3 });

const SCALARS = {
  title: text,
  code: oneOf("a", "A", "b", "B", "_", "É", "é"),
  n: integer,
  price: real,
  big: oneOf("-9223372036854775808", "0", "9", "10", "1147386954405658704", "1147386954405658705"),
  done: fc.boolean(),
  at: oneOf("2024-01-15T10:30:00Z", "2024-01-15T12:30:00+02:00", "2024-01-15T10:30:00.001Z", "1969-01-01T00:00:00Z"),
};

export function schemaWith(permissions: object = {}) {
  const open = { read: ["authenticated"] };
  const book = {
    title: { type: "text", index: true },
    code: { type: "text", caseInsensitive: true, index: true },
    n: { type: "integer", index: true },
    price: { type: "decimal" },
    big: { type: "bigint" },
    done: { type: "boolean" },
    at: { type: "timestamp" },
    meta: { type: "json" },
    tags: { type: "array", items: { type: "text" } },
    size: { type: "object", fields: { w: { type: "decimal" }, unit: { type: "text" } } },
    place: { type: "geolocation" },
    author: { type: "reference", entity: "Author", inverse: "books" },
    labels: { type: "references", entity: "Label", inverse: "books" },
  };
  const author = { name: { type: "text" }, mentor: { type: "reference", entity: "Author" } };
  return [
    { name: "Book", fields: book, softDelete: true, indexes: [["done", "n"]], permissions },
    { name: "Author", fields: author, softDelete: true, permissions: open },
    { name: "Label", fields: { name: { type: "text" } }, permissions: open },
  ];
}

export async function worldOf(seed: number, books: number): Promise<World> {
  const pair = fc.record({ a: scalar, b: few(scalar), 0: scalar }, { requiredKeys: [] });
  const fields = {
    ...SCALARS,
    meta: either(scalar, pair, few(either(scalar, pair))),
    tags: few(text),
    size: fc.record({ w: orNull(real), unit: orNull(text) }),
    place,
    author: authorId,
    labels: fc.uniqueArray(labelId, { maxLength: 3 }),
  };
  const sample = async (prefix: string, numRuns: number, shape: Record<string, fc.Arbitrary<unknown>>) => {
    const item = fc.record(Object.fromEntries(Object.entries(shape).map(([name, values]) => [name, orNull(values)])));
    const items = await fc.sample(item, { seed, numRuns, unbiased: true });
    return items.map((data, at) => ({ id: `${prefix}${at}`, ...data }));
  };
  return {
    label: await sample("l", 4, { name: text }),
    author: await sample("a", 6, { name: text, mentor: authorId }),
    book: await sample("b", books, fields),
  };
}

const keyed = (key: fc.Arbitrary<string>, value: fc.Arbitrary<unknown>) =>
  fc.tuple(key, value).map(([name, member]): Item => ({ [name]: member }));
const on = (key: string, condition: fc.Arbitrary<unknown>) => keyed(fc.constant(key), condition);
const merged = (parts: fc.Arbitrary<Item>) =>
  fc.array(parts, { minLength: 1, maxLength: 2 }).map((list): Item => Object.assign({}, ...list));
const quantifier = (filter: fc.Arbitrary<unknown>) => keyed(oneOf("some", "every", "none"), filter);

function tests(values: fc.Arbitrary<unknown>, isText = false): fc.Arbitrary<Item> {
  const kinds = [
    keyed(oneOf("eq", "ne", "lt", "lte", "gt", "gte"), orNull(values)),
    keyed(oneOf("in", "nin"), few(orNull(values))),
  ];
  return merged(either(...kinds, ...(isText ? [keyed(oneOf("contains", "startsWith", "endsWith"), text)] : [])));
}

function withLogic(leaf: fc.Arbitrary<Item>, depth: number): fc.Arbitrary<Item> {
  if (depth === 0) return leaf;
  const inner = withLogic(leaf, depth - 1);
  return either(leaf, leaf, merged(inner), on("$not", inner), keyed(oneOf("$and", "$or", "$or"), few(inner)));
}

const loose = tests(scalar, true);
const element = withLogic(either(loose, on("a", loose), on("b", quantifier(loose))), 1);
const OWN = {
  book: either(
    ...Object.entries(SCALARS).map(([name, values]) =>
      on(name, either(orNull<unknown>(values), tests(values, name === "title" || name === "code"))),
    ),
    keyed(oneOf("meta", "meta.a", "meta.0", "meta.b.1", "meta.0.a", "meta.1.0"), loose),
    keyed(oneOf("meta", "meta.b"), either(on("has", scalar), quantifier(element))),
    on("tags", either(on("has", text), quantifier(withLogic(tests(text, true), 1)))),
    keyed(oneOf("size.unit", "tags.0"), tests(text, true)),
    on("size.w", tests(real)),
    on(
      "place",
      on(
        "near",
        fc.tuple(place, oneOf(1, 5000, 30_000, 3e7)).map(([at, meters]) => ({ ...at, meters })),
      ),
    ),
    on("author", tests(authorId)),
    on("labels", on("has", labelId)),
  ),
  author: either(on("name", tests(text, true)), on("mentor", tests(authorId))),
  label: on("name", tests(text, true)),
};
const WAYS = {
  book: { author: "author", labels: "label" },
  author: { mentor: "author", books: "book" },
  label: { books: "book" },
} as const;

function leafOf(kind: keyof World, relations: number): fc.Arbitrary<Item> {
  if (relations === 0) return OWN[kind];
  const through = Object.entries(WAYS[kind]).map(([name, target]) => {
    const leaf = leafOf(target, relations - 1);
    const dotted = leaf.map((one) =>
      Object.fromEntries(Object.entries(one).map(([key, at]) => [`${name}.${key}`, at])),
    );
    return either(dotted, on(name, quantifier(withLogic(leaf, 1))));
  });
  return either(OWN[kind], either(...through));
}

export const filters = withLogic(leafOf("book", 3), 2);

export const sorts = fc
  .uniqueArray(fc.tuple(oneOf("", "-"), oneOf(...Object.keys(SCALARS), "author")), {
    maxLength: 3,
    selector: (key) => key[1],
  })
  .map((keys) => keys.map((key) => key.join("")));
