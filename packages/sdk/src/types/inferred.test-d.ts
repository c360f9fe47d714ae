import { expectTypeOf } from "vitest";
import { createClient, defineSchema, type InferSchema, type JsonValue, type Problem, type RecordOf } from "../index.ts";

const schema = defineSchema({
  entities: {
    definitions: {
      User: {
        tableName: "users",
        timestamps: false,
        fields: {
          name: { type: "text", validation: { required: true } },
          password: "text",
          salary: "integer",
          boss: { type: "reference", entity: "users" },
        },
        fieldPermissions: { salary: { read: ["admin"] } },
      },
      BlogPost: {
        softDelete: true,
        fields: {
          title: { type: "string", required: true },
          status: { type: "enum", validation: { enum: ["draft", "live"] } },
          views: { type: "integer", required: true, default: 0 },
          big: "bigint",
          at: "timestamp",
          place: "geolocation",
          meta: "json",
          tags: { type: "array", items: "string" },
          seo: { type: "object", fields: { title: { type: "text", required: true }, rank: "integer" } },
          author: { type: "reference", entity: "User", inverse: "posts" },
          readers: { type: "references", entity: "User" },
        },
      },
      HTTPLog2Entry: { idColumn: "key", fields: { line: "text" } },
    },
  },
});
type Schema = InferSchema<typeof schema>;

const app = createClient<Schema>({ baseUrl: "", clientKey: "" });
const [posts, users] = [app.collection("blog_post"), app.collection("users")];

expectTypeOf<keyof Schema>().toEqualTypeOf<"users" | "blog_post" | "http_log2_entry">();
expectTypeOf<RecordOf<Schema, "users">>().toEqualTypeOf<{
  id: string;
  _version: number;
  _owner: string | null;
  name: string;
  salary?: number | null;
  boss: string | null;
}>();
// @ts-expect-error: no such collection
app.collection("posts");

const documents = defineSchema([
  { name: "Tag", fields: { kind: { type: "enum", values: ["a", "b"], required: true } } },
]);
expectTypeOf<InferSchema<typeof documents>["tag"]["create"]>().toEqualTypeOf<{
  id?: string | number;
  kind: "a" | "b";
}>();
expectTypeOf<keyof InferSchema<(typeof documents)[0]>>().toEqualTypeOf<"tag">();
expectTypeOf<keyof InferSchema<{ entities: typeof documents }>>().toEqualTypeOf<"tag">();
// @ts-expect-error: no such type
defineSchema({ name: "Tag", fields: { kind: { type: "txet" } } });

// Writes
const post = await posts.create({ title: "a", at: new Date(), big: 1n, tags: ["x"], seo: { title: "t" }, author: 1 });
expectTypeOf(post.status).toEqualTypeOf<"draft" | "live" | null>();
expectTypeOf(post.big).toEqualTypeOf<string | null>();
expectTypeOf(post.meta).toEqualTypeOf<JsonValue>();
expectTypeOf(post.deleted).toEqualTypeOf<boolean>();
posts.update(post.id, { views: { $inc: 1 }, status: null });
posts.update(post.id, { ...post, title: "b" });
posts.upsert({ title: "a" }, { onConflict: "title,author" });
// @ts-expect-error: title is required
posts.create({});
// @ts-expect-error: no such field
posts.create({ title: "a", veiws: 1 });
// @ts-expect-error: not in the enum
posts.update("1", { status: "gone" });
// @ts-expect-error: text cannot be added to
posts.update("1", { title: { $inc: 1 } });
// @ts-expect-error: a required field takes no null
posts.update("1", { title: null });
// @ts-expect-error: no such field
posts.upsert({ title: "a" }, { onConflict: "titel" });

// Filters
posts.list({
  where: {
    status: { in: ["draft", null] },
    title: { contains: "a" },
    big: { gt: 5n },
    created_at: { lt: new Date() },
    tags: { has: "x", some: { startsWith: "y" } },
    place: { near: { lat: 1, lng: 2, meters: 3 } },
    "seo.rank": { gte: 1 },
    "meta.any.path": 1,
    "author.boss.name": "Ada",
    "author.boss.boss.name": "Ada",
    readers: { has: "1", none: { salary: null } },
    $or: [{ author: null }, { $not: { views: 0 } }],
  },
});
users.count({ where: { posts: { every: { "author.name": "Ada" } }, blog_post_via_readers: { some: {} } } });
// @ts-expect-error: no such field
posts.list({ where: { titel: "a" } });
// @ts-expect-error: no such field, inside $or
posts.list({ where: { $or: [{ titel: "a" }] } });
// @ts-expect-error: a text test on a number
posts.list({ where: { views: { contains: "1" } } });
// @ts-expect-error: the wrong type
posts.list({ where: { "author.name": 1 } });
// @ts-expect-error: no such field on the author
posts.list({ where: { "author.nmae": "Ada" } });
// @ts-expect-error: no such member
posts.list({ where: { "seo.rnak": 1 } });
// @ts-expect-error: no such field on a post
users.list({ where: { posts: { some: { name: "a" } } } });
// @ts-expect-error: a hashed field cannot be filtered on
users.list({ where: { password: "a" } });

// Sorts, fields and expansions
posts.list({ sort: "-views, title" });
posts.list({ sort: ["-views"] });
posts.list({ sort: String(1), fields: String(1).split(","), expand: String(1) });
expectTypeOf((await posts.list({ fields: "title,views" })).data).toEqualTypeOf<
  { id: string; title: string; views: number }[]
>();
expectTypeOf(await app.collection("http_log2_entry").get(1, { fields: ["line"] })).toEqualTypeOf<{
  key: string;
  line: string | null;
}>();
for await (const { _expand } of posts.iterate({ fields: ["title"], expand: "author.posts,readers" })) {
  expectTypeOf(_expand.author?._expand.posts[0]?.title).toEqualTypeOf<string | undefined>();
  expectTypeOf(_expand.readers).toEqualTypeOf<RecordOf<Schema, "users">[]>();
}
expectTypeOf(await posts.get("1")).not.toHaveProperty("_expand");
// @ts-expect-error: no such field
posts.list({ sort: "title,-veiws" });
// @ts-expect-error: no such field
posts.list({ fields: ["title", "veiws"] });
// @ts-expect-error: not a relation
posts.get("1", { expand: "author.name" });

// Aggregates and batches
const totals = await posts.aggregate({
  groupBy: ["status"],
  select: { n: { count: "*" }, most: { max: "big" } },
  sort: "-n,status",
});
expectTypeOf(totals.data).toEqualTypeOf<{ status: "draft" | "live" | null; n: number; most: string | null }[]>();
// @ts-expect-error: no such field
posts.aggregate({ select: { total: { sum: "veiws" } } });
// @ts-expect-error: not in the result
posts.aggregate({ select: { total: { sum: "views" } }, sort: "views" });

const { results } = await app.batch([
  { op: "create", collection: "users", data: { name: "Ada" } },
  { op: "get", collection: "blog_post", id: "1", query: { fields: "title" } },
]);
expectTypeOf(results[0].body).toEqualTypeOf<RecordOf<Schema, "users">>();
expectTypeOf(results[1].body).toEqualTypeOf<{ id: string; title: string }>();
const each = await app.batch([{ op: "delete", collection: "users", id: "1" }], { atomic: false });
expectTypeOf(each.results[0].body).toEqualTypeOf<{ success: true } | Problem>();
// @ts-expect-error: no such field
app.batch([{ op: "create", collection: "users", data: { name: "Ada", slaary: 1 } }]);
// @ts-expect-error: no such field
app.batch([{ op: "list", collection: "users", query: { where: { name: "Ada", slaary: 1 } } }]);
app.batch([{ op: "create", collection: "users", data: { name: "Ada" } }]);
