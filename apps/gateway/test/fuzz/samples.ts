// Valid inputs, for the fuzzing to start from.
const OPEN = { create: ["authenticated"], read: ["public"], update: ["authenticated"], delete: ["authenticated"] };

export const LIBRARY = [
  {
    name: "Author",
    fields: {
      name: { type: "text", required: true, unique: true, searchable: true },
      secret: { type: "text", searchable: true },
    },
    permissions: { read: ["owner", { role: "public", where: { name: { ne: "Unlisted" } } }] },
    fieldPermissions: { secret: { read: ["editor"] } },
  },
  {
    name: "Book",
    softDelete: true,
    fields: {
      title: { type: "text", searchable: true, pattern: "^(?=.)[^<>]{1,300}$" },
      price: { type: "decimal", precision: 2, min: 0, default: 1 },
      pages: "integer",
      big: "bigint",
      at: "timestamp",
      sold: "boolean",
      kind: { type: "enum", values: ["novel", "poem"] },
      tags: { type: "array", items: { type: "text" } },
      size: { type: "object", fields: { width: "integer" } },
      meta: "json",
      place: "geolocation",
      author: { type: "reference", entity: "Author", inverse: "books", onDelete: "setNull" },
      editors: { type: "references", entity: "Author" },
    },
    indexes: [["author", "price"], { fields: ["pages"] }],
    permissions: OPEN,
  },
];

const CHECKS = [
  "CONSTRAINT stay CHECK (leaves - arrives BETWEEN 1 AND 28)",
  "CHECK (CASE WHEN deposit > 10.5 THEN lower(code) <> 'none' ELSE code::text NOT LIKE 'x%' END)",
  "CHECK (coalesce(length(code), 0) IN (0, 3) OR leaves IS NULL)",
  "CHECK (code ~ '^[a-z]+$')",
  "UNIQUE (guest_id, arrives)",
];

export const SCHEMAS = {
  "entity documents": LIBRARY,
  "a tenant config": {
    entities: {
      definitions: Object.fromEntries(LIBRARY.map(({ name, ...entity }) => [name, entity])),
      validation: { strictMode: false, sanitize: true },
    },
  },
  "an app definition": {
    entities: [
      {
        name: "bookings",
        attributes: [
          { name: "guest_id", type: "text", isNullable: false },
          { name: "code", type: "varchar(3)", defaultValue: "'abc'" },
          { name: "arrives", type: "date", defaultValue: "CURRENT_DATE" },
          { name: "leaves", type: "date" },
          { name: "deposit", type: "numeric(8,2)", defaultValue: "0" },
        ],
        constraints: CHECKS.map((generatedSQL) => ({ generatedSQL })),
        ownerField: "guest_id",
      },
    ],
    relationships: [
      {
        fromEntity: "bookings",
        fromKey: "guest_id",
        toEntity: "ttyt_user",
        toKey: "entity_id",
        relationshipType: "MANY_TO_ONE",
      },
    ],
  },
};

export const BOOK = {
  title: "Tides",
  price: 9.5,
  pages: 120,
  big: "9007199254740993",
  at: "2024-01-15T10:30:00Z",
  sold: true,
  kind: "novel",
  tags: ["sea"],
  size: { width: 3 },
  meta: { sizes: ["XL", 2] },
  place: { lat: 1, lng: 2 },
  author: "ada",
  editors: ["ada"],
};

export const QUERIES = [
  { where: { price: { gte: 5, lt: 10 }, kind: { in: ["novel"] } }, sort: "-price,title", limit: 2, count: true },
  {
    where: { $or: [{ "author.name": { contains: "d" } }, { $not: { tags: { has: "sea" } } }] },
    expand: "author.books",
  },
  { where: { "meta.sizes.0": "XL", editors: { every: { name: { ne: { $auth: "uid" } } } } }, fields: "title,meta" },
  { where: { place: { near: { lat: 1, lng: 2, meters: 50 } }, big: { gt: "5" }, at: { lt: "2030-01-01T00:00:00Z" } } },
  { search: "tid", offset: 1, deleted: "include", expand: ["author", "editors"], sort: ["big"] },
];

export const AGGREGATE = {
  groupBy: ["author", "kind"],
  select: { total: { sum: "price" }, mean: { avg: "big" }, last: { max: "at" }, books: { count: "*" } },
  where: { sold: true },
  sort: "-total",
};

export const URL_QUERIES = [
  "where[price][gte]=5&where[pages][in]=1,120&sort=-price,title&limit=2&count=true",
  "where[$or][0][sold]=true&where[$or][1][author.name][startsWith]=A&expand=author.books,editors",
  "where[tags][some][eq]=sea&where[meta.sizes.1]=2&where[big][ne]=null&fields=title,big&search=tid&offset=1",
  `where=${JSON.stringify(QUERIES[3]?.where)}&deleted=include`,
];

export const OPERATIONS = [
  { op: "create", collection: "book", data: BOOK },
  { op: "create", collection: "book", id: "b1", data: { title: "Again" }, onConflict: "id" },
  { op: "update", collection: "book", id: "b0", data: { pages: { $inc: 1 }, meta: { $set: { $ref: "a" } } } },
  { op: "get", collection: "author", id: "ada", query: { expand: "books" } },
  { op: "list", collection: "book", query: QUERIES[1] },
  { op: "aggregate", collection: "book", query: AGGREGATE },
];

export const BATCHES = [
  ...OPERATIONS.map((operation) => ({ operations: [operation] })),
  { atomic: false, operations: [{ ...OPERATIONS[2], idempotencyKey: "once" }, OPERATIONS[3]] },
  { operations: ["delete", "restore"].map((op) => ({ op, collection: "book", id: "b2" })) },
];

export const FRAMES = [
  ...QUERIES.slice(0, 4).map(({ where }) => ({ type: "subscribe", id: 1, collection: "book", where, since: 1 })),
  { type: "subscribe", id: 2, collection: "author", since: 1 },
  { type: "unsubscribe", id: 1 },
  { type: "call", id: 3, operations: OPERATIONS.slice(2, 4) },
  { type: "join", id: "room", channel: "room", state: { name: "Ada" } },
  { type: "publish", id: "room", data: { x: 1 } },
  { type: "leave", id: "room" },
];

export const CSV = [
  "title,price,pages,big,at,sold,tags,meta,author,_version",
  '"Two\nlines, ""quoted""",9.50,120,9007199254740993,2024-01-15 10:30,true,"[""a""]","{""n"":1}",ada,3',
  'Plain,"1,200.00",,5,15/01/2024,false,,,,1',
  "",
].join("\r\n");

export const IMPORTED = { ...BOOK, _version: 2, _owner: "ada", created_at: BOOK.at, deleted: false };
