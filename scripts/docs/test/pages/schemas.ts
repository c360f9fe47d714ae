import { expect } from "vitest";
import { type Checks, eventually } from "../page.ts";
import { entity } from "./fixtures.ts";

export const schemas: Checks = {
  async "docs/schema.md"(page) {
    expect(await page.save(page.json('"Shelf"'))).toMatchObject({ warnings: [] });
    const shelf = await page.app.collection("shelves").create({ label: "Novels" });
    const book = await page.app.collection("book").create({ title: "Emma", price: 9.5, shelf: shelf.id });
    expect((await page.app.collection("shelves").get(shelf.id, { expand: "books" }))._expand.books).toEqual([book]);
    const { status, body } = await page.send("POST /data/book", { price: -1 });
    expect([status, body.errors]).toMatchObject([422, [{ field: "title" }, { field: "price" }]]);
  },

  async "docs/app-definitions.md"(page) {
    await page.save(page.json('"bookings"'));
    const bookings = page.tenant.as({ uid: "ada" }).collection("bookings");
    const stay = { arrives: "2030-01-01", leaves: "2030-01-29" };
    expect(await bookings.create(stay)).toMatchObject({ guest_id: "ada", deposit: 0, entity_id: expect.any(String) });
    await expect(bookings.create(stay)).rejects.toMatchObject({ status: 409 });
    await expect(bookings.create({ arrives: "2030-02-01", leaves: "2030-02-01" })).rejects.toThrow("stay");

    await page.save(page.json('"Offer"'));
    const offers = page.app.collection("offer");
    await offers.create({ price: 1, code: "ABCD" });
    await offers.create({});
    await expect(offers.create({ price: 0 })).rejects.toThrow("offer_price_check");
    await expect(offers.create({ code: "abcd" })).rejects.toThrow("code_shape");
  },

  async "docs/schema-changes.md"(page) {
    const fields = { name: "text", pages: "text" };
    for (const more of [{}, { year: "integer" }, { year: "integer", isbn: "text" }]) {
      await page.save({ name: "Book", fields: { ...fields, ...more } });
    }
    const books = page.app.collection("book");
    await Promise.all(Array.from({ length: 12 }, () => books.create({ name: "Emma", pages: "007", isbn: "1" })));
    const smaller = { name: "Book", fields: { ...fields, year: "integer" } };
    expect(await page.send("PUT /admin/schema", smaller)).toMatchObject({ status: 409, body: { code: "data_loss" } });
    expect((await page.send("PUT /admin/schema?allowDataLoss=true", smaller)).body).toEqual(page.json("dropField"));

    await page.app.admin.schema.save(page.json("migrations"));
    expect((await page.records("book"))[0]).toMatchObject({ title: "Emma", pages: 7, _version: 1 });
  },

  async "docs/time-to-live.md"(page) {
    const cart = page.json('"Cart"');
    await page.save([cart, entity("marker", { note: "text" }, { ttl: 1 })]);
    await page.app.collection("cart").create({ items: ["tea"] });
    await page.app.collection("marker").create({});
    await eventually(async () => expect(await page.records("marker")).toEqual([]));
    expect(await page.records("cart")).toHaveLength(1);
    await page.save({ ...cart, ttl: 1 });
    await eventually(async () => expect(await page.records("cart")).toEqual([]));

    const operator = page.tenant.connect({ clientKey: page.server.systemKey });
    const { keys } = await page.run("preview-42", { given: { operator } });
    expect((await page.send("GET /auth/me", undefined, keys.secret)).body.tenantId).toBe("preview-42");
  },
};
