import { LIMITS } from "@quarters/protocol";
import { beforeEach, expect, test } from "vitest";
import type { Caller } from "../kit.ts";
import { newLibrary } from "./library.ts";

let admin: Caller;

beforeEach(async () => {
  ({ admin } = await newLibrary());
});

test("expansions go both ways, three levels deep, beside the ids", async () => {
  const review = await admin.get("/data/review/r1?expand=book.author.country,book.reviews,book.tags");
  expect(review).toMatchObject({ book: "a", _expand: { book: { author: "ada", big: "1147386954405658704" } } });
  expect(review._expand.book._expand).toMatchObject({
    author: { name: "Ada", _expand: { country: await admin.get("/data/country/uk") } },
    reviews: [{ id: "r1" }, { id: "r2" }],
    tags: [{ id: "old" }, { id: "new" }],
  });
  expect((await admin.get("/data/tag/old?expand=book_via_tags"))._expand.book_via_tags).toMatchObject([
    { id: "a" },
    { id: "b" },
  ]);
});

test("what is unset or deleted is null, or left out of its list", async () => {
  await admin.del("/data/tag/old");
  expect((await admin.query("book", { expand: "author,reviews,tags", fields: "title", offset: 1 })).data).toMatchObject(
    [
      { _expand: { author: { id: "bo" }, reviews: [{ id: "r3" }], tags: [] } },
      { _expand: { author: null, reviews: [], tags: [] } },
    ],
  );
});

test("a list ends at 100 records, and says when it was cut", async () => {
  const reviews = Array.from({ length: LIMITS.expandRecords }, (_, at) => ({ id: `n${at}`, book: "c" }));
  const expanded = async () => (await admin.get("/data/book/c?expand=reviews,tags"))._expand;
  await admin.createMany("review", reviews);
  expect(Object.keys(await expanded())).toEqual(["reviews", "tags"]);
  await admin.post("/data/review", { book: "c" });
  expect(await expanded()).toMatchObject({ reviews, _truncated: ["reviews"] });
});

test("an expanded record can be sent back", async () => {
  const book = await admin.get("/data/book/a?expand=author,reviews");
  expect(await admin.put("/data/book/a", { ...book, order: 9 })).not.toHaveProperty("_expand");
});

test.each([
  ["autor", '"author"'],
  ["title", "no relation"],
  ["author.", "no relation"],
])("expand=%s is refused", async (expand, cause) => {
  expect((await admin.fails(400, "GET", `/data/book?expand=${expand}`)).detail).toContain(cause);
});
