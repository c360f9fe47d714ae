import { expect, vi } from "vitest";
import type { Checks } from "../page.ts";
import { entity } from "./fixtures.ts";

const reference = (target: string, inverse?: string) => ({ type: "reference", entity: target, inverse });

export const data: Checks = {
  async "docs/rest.md"(page) {
    await page.save([
      entity("posts", { title: "text" }),
      entity("products", { stock: "integer" }),
      entity("orders", { product: reference("Products") }),
      entity("people", { age: { type: "integer", min: 18 } }),
    ]);
    expect(await page.curl("/data/posts")).toMatchObject({ title: "Hello", _version: 1, _owner: null });
    await page.app.collection("products").create({ id: "tea", stock: 5 });
    expect((await page.send("POST /batch", page.json('"operations"'))).body.results).toMatchObject([
      { status: 201, body: { product: "tea" } },
      { status: 200, body: { stock: 4 } },
    ]);
    expect((await page.send("POST /data/people", { age: 17 })).body).toEqual(page.json('"errors"'));
  },

  async "docs/queries.md"(page) {
    const price = { type: "decimal", precision: 2 };
    const tags = { type: "array", items: { type: "text" } };
    await page.save([
      entity("countries", { name: "text" }),
      entity("authors", { country: reference("Countries") }),
      entity("books", { status: "text", price, tags, meta: "json", editor: "text", author: reference("Authors") }),
      entity("reviews", { stars: "integer", book: reference("Books", "reviews") }),
    ]);
    const add = (collection: string, ...records: object[]) =>
      page.app.batch(records.map((record) => ({ op: "create", collection, data: record })));
    await add("authors", { id: "ada" });
    await add("books", { id: "b1", author: "ada", price: 4.5 }, { id: "b2", author: "ada", price: 26 });

    expect(await page.curl("curl -g")).toMatchObject({ data: [{ id: "b2", _expand: { author: { id: "ada" } } }] });
    const expanded = await page.send("GET /data/books/b1?expand=author.country,reviews");
    expect(expanded.body).toMatchObject(page.json("_expand"));
    expect((await page.send("POST /data/books/_aggregate", page.json("groupBy"))).body).toEqual({
      data: [{ author: "ada", total: 30.5, books: 2 }],
    });

    await add("countries", { id: "pe", name: "Peru" });
    await add("authors", { id: "mario", country: "pe" });
    const match = { status: "draft", price: 5, author: "mario", meta: { sizes: ["XL"] }, tags: ["news"] };
    const misses = [
      { status: "sold" },
      { price: 10 },
      { author: "ada" },
      { meta: {} },
      { editor: "e" },
      { id: "poor" },
    ];
    const matches = [{ id: "unedited" }, { id: "old", editor: "e", tags: [] }];
    await add("books", ...[...matches, ...misses].map((change) => ({ ...match, ...change })));
    await add("reviews", { book: "old", stars: 4 }, { book: "poor", stars: 3 });
    const { body } = await page.send("POST /data/books/_query", { where: page.json('"$or"'), fields: "id" });
    expect(body.data).toEqual([{ id: "unedited" }, { id: "old" }]);
  },

  async "docs/sql.md"(page) {
    await page.save(entity("item", { name: "text", kind: "text", price: "decimal" }));
    await page.app.collection("item").create({ name: "Sencha", kind: "tea", price: 6 });
    await page.app.collection("item").create({ name: "Mug", kind: "cup", price: 5 });
    expect(await page.run("sql.query")).toEqual({ columns: ["name", "price"], rows: [["Sencha", 6]], changed: 1 });
    expect(await page.records("item")).toMatchObject([{ price: 6.6, _version: 2 }, { price: 5 }]);
  },

  async "docs/files.md"(page) {
    const file = new File(["pixels"], "page.png", { type: "image/png" });
    const image = { src: "" };
    const types = { image: "HTMLImageElement" };
    const { upload, scan, blob } = await page.run("files.upload", { given: { file, image }, types });
    expect(scan.page).toEqual({ id: upload.id, name: "page.png", type: "image/png", size: 6 });
    expect([await (await fetch(image.src)).text(), await blob.text()]).toEqual(["pixels", "pixels"]);
  },

  async "docs/import-export.md"(page) {
    await page.save(entity("products", { name: "text", sold: "boolean" }));
    page.write("products.csv", `name,sold\n${"Tea,yes\n".repeat(1200)}`);
    expect(await page.curl("_import")).toEqual(page.shown("_import"));
    await page.sh("_export");
    expect(page.read("products.csv").match(/,Tea,true/g)).toHaveLength(1200);

    const [file, show] = [new File(["name,sold\nMug,no\n"], "more.csv"), vi.fn()];
    const { csv } = await page.run("products.import", { given: { file, show } });
    expect(show).toHaveBeenLastCalledWith(file.size, file.size);
    expect((await csv.text()).trim().split("\n").slice(1)).toEqual([expect.stringContaining(",Mug,false")]);
  },
};
