import { expectTypeOf } from "vitest";
import type { FunctionContext } from "../functions.ts";
import { createClient } from "../index.ts";

interface Post {
  id: string;
  title: string;
  views: number;
}
interface Schema {
  posts: { record: Post; create: { title: string }; update: Partial<Post>; relations: object };
}
interface Routes {
  rename: { input: { title: string }; output: { changed: number } };
  ping: { input: { note?: string }; output: "pong" };
}

export function hook({ record, previous, db }: FunctionContext<Schema, "posts">): void {
  expectTypeOf(record).toEqualTypeOf<Post>();
  expectTypeOf(previous).toEqualTypeOf<Post | null>();
  expectTypeOf(db.get("posts", record.id)).toEqualTypeOf<Post | null>();
  expectTypeOf(db.list("posts", { fields: ["title"] }).data).toEqualTypeOf<Pick<Post, "id" | "title">[]>();
  expectTypeOf(db.aggregate("posts", { select: { n: { count: "*" } } }).data).toEqualTypeOf<{ n: number }[]>();
  // @ts-expect-error: no such collection
  db.create("post", { title: "Hello" });
  // @ts-expect-error: no such field
  db.list("posts", { where: { titel: "Hello" } });
}

export async function routes(): Promise<void> {
  const app = createClient<Schema, Routes>({ baseUrl: "", clientKey: "" });
  expectTypeOf(await app.routes.call("rename", { title: "Hello" })).toEqualTypeOf<{ changed: number }>();
  expectTypeOf(await app.routes.call("ping")).toEqualTypeOf<"pong">();
  // @ts-expect-error: the input is required
  await app.routes.call("rename");
  // @ts-expect-error: no such route
  await app.routes.call("other");
  expectTypeOf(await createClient({ baseUrl: "", clientKey: "" }).routes.call("any", [1])).toBeUnknown();
}
