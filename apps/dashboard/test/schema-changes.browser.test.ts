import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { addField, control, editField, follow, press, renameField, save } from "./schema-steps.ts";

const dashboard = useDashboard();

async function library() {
  const tenant = await dashboard.newTenant({
    functions: "export function isFine() { return true; }",
    channels: { "room:*": ["public"] },
    entities: [
      {
        name: "Book",
        tableName: "books",
        fields: {
          title: { type: "text", validate: { function: "isFine" }, addedInVersion: "1.2" },
          author: "text",
          pages: "text",
          serial: { type: "bigint", max: 9007199254740993n },
        },
        indexes: [{ name: "by_title", fields: ["title"] }],
        permissions: { read: [{ role: "public", where: { title: { ne: null } } }] },
      },
    ],
  });
  const books = tenant.app.collection("books");
  await books.create({ id: "b1", title: "Emma", author: "Austen", pages: "0474" });
  return { ...tenant, books };
}

test("renames, a swap and a change of type keep the data, and all that the builder has no control for", async () => {
  const { app, books, open } = await library();
  const before: any = await app.admin.schema.source();
  const page = await open("/schema");
  await renameField(page, "title", "spare");
  await renameField(page, "author", "title");
  await renameField(page, "spare", "author");
  await editField(page, "pages", async (dialog) => {
    await control(dialog, "Name").fill("length");
    await control(dialog, "Type").selectOption("integer");
  });
  await press(page, "Rename");
  await control(page, "Name").fill("Volume");
  await control(page, "Collection").fill("volumes");
  await page.getByText("change the name and the collection in two saves").waitFor();
  await control(page, "Collection").fill("books");
  await page.keyboard.press("Enter");
  const plan = await save(page);
  expect(plan).toContain("Rename Volume.pages to length");
  expect(plan).not.toContain("Drop");

  expect(await books.get("b1")).toMatchObject({ author: "Emma", title: "Austen", length: 474 });
  const after: any = await app.admin.schema.source();
  expect({ ...after, entities: null }).toEqual({ ...before, entities: null });
  const { fields, indexes, permissions } = after.entities.definitions.Volume;
  expect(fields.author).toEqual(before.entities.definitions.Book.fields.title);
  expect(fields.serial.validation.max).toBe(9007199254740993n);
  expect(indexes).toEqual([{ name: "by_title", fields: ["author"] }]);
  expect(permissions.read).toEqual([{ role: "public", where: { author: { ne: null } } }]);
});

test("a draft outlasts the view and warns on leaving, and data loss needs a confirmation", async () => {
  const { books, open } = await library();
  const page = await open("/schema");
  const warns = () => page.evaluate("!dispatchEvent(new Event('beforeunload', { cancelable: true }))");
  await press(page, "Remove author");
  await follow(page, "Keys");
  await page.getByRole("heading", { name: "Keys" }).waitFor();
  expect(await warns()).toBe(true);
  await follow(page, "Schema Builder");
  await press(page, "Review and save");
  await page.getByText("Data lost in 1 record").waitFor();
  expect(await page.getByRole("button", { name: "Delete data and save" }).isDisabled()).toBe(true);
  expect(await books.get("b1")).toHaveProperty("author", "Austen");
  await expectAccessible(page);
  await control(page, "I understand that this deletes stored data").check();
  await press(page, "Delete data and save");
  await page.getByText("Schema saved").waitFor();
  expect(await books.get("b1")).not.toHaveProperty("author");
  expect(await warns()).toBe(false);
});

test("of two admins the later is refused, keeps the draft, and can combine it with the other's", async () => {
  const { app, books, open } = await library();
  const [first, second] = await Promise.all([open("/schema"), open("/schema")]);
  await renameField(second, "author", "writer");
  await addField(first, "isbn", "text");
  await save(first);

  await press(second, "Review and save");
  await second.getByText("Version 2 was saved while you were editing").waitFor();
  await second.getByText("was author").waitFor();
  expect((await app.admin.schema.get()).version).toBe(2);
  await press(second, "Combine");
  await save(second);
  expect(await books.get("b1")).toMatchObject({ writer: "Austen", isbn: null });

  await renameField(first, "author", "maker");
  await press(first, "Review and save");
  await first.getByText("Both change Book.").waitFor();
  expect(await first.getByRole("button", { name: "Combine" }).count()).toBe(0);
  expect((await app.admin.schema.get()).version).toBe(3);
});
