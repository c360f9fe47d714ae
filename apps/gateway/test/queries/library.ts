import { newTenant } from "../kit.ts";

const SCHEMA = [
  { name: "Country", fields: { name: { type: "text" } } },
  { name: "Author", fields: { name: { type: "text" }, country: { type: "reference", entity: "Country" } } },
  { name: "Tag", fields: { name: { type: "text" } }, softDelete: true },
  {
    name: "Book",
    fields: {
      title: { type: "text" },
      price: { type: "decimal", precision: 2, index: true },
      order: { type: "integer" },
      big: { type: "bigint" },
      done: { type: "boolean" },
      at: { type: "timestamp" },
      meta: { type: "json" },
      words: { type: "array", items: { type: "text" } },
      place: { type: "geolocation" },
      author: { type: "reference", entity: "Author", inverse: "books" },
      tags: { type: "references", entity: "Tag" },
    },
    indexes: [["done", "order"]],
  },
  {
    name: "Review",
    fields: { stars: { type: "integer" }, book: { type: "reference", entity: "Book", inverse: "reviews" } },
    softDelete: true,
  },
];

const RECORDS = {
  country: [{ id: "uk", name: "UK" }],
  author: [
    { id: "ada", name: "Ada", country: "uk" },
    { id: "bo", name: "Bo" },
  ],
  tag: [
    { id: "new", name: "New" },
    { id: "old", name: "Old" },
  ],
  book: [
    {
      ...{ id: "a", title: "100% old_Тест", price: 5, order: 1, big: "1147386954405658704", done: true },
      ...{ at: "2024-01-15T10:30:00Z", words: ["x", "y"], place: { lat: 52.5, lng: 13.4 }, author: "ada" },
      ...{ meta: { n: 5, 2024: { 1: "jan" }, 'a"b': 1, list: [{ k: 1 }] }, tags: ["old", "new"] },
    },
    {
      ...{ id: "b", title: "1000 older", price: 10, order: 2, big: "1147386954405658705", done: false },
      ...{ at: "2024-01-15T11:00:00Z", words: [], meta: { n: "5" }, author: "bo", tags: ["old"] },
    },
    { id: "c" },
  ],
  review: [
    { id: "r1", book: "a", stars: 5 },
    { id: "r2", book: "a", stars: 4 },
    { id: "r3", book: "b", stars: 1 },
    { id: "gone", book: "b", stars: 5 },
  ],
};

/** Three books: `a` and `b` with every field, and `c` with none. One review of `b` is soft-deleted. */
export async function newLibrary() {
  const tenant = await newTenant(SCHEMA);
  for (const [collection, records] of Object.entries(RECORDS)) await tenant.admin.createMany(collection, records);
  await tenant.admin.del("/data/review/gone");
  return tenant;
}
