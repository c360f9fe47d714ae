import { createClient } from "@quarters/sdk";
import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";
import { addEntity, addField, control, follow, group, press, save } from "./schema-steps.ts";

const dashboard = useDashboard();

test("clicks alone take an empty tenant to two related entities, which a visitor can use as granted", async () => {
  const { app, keys, open } = await dashboard.newTenant();
  const page = await open("/schema");
  await page.getByText("No entities yet").waitFor();
  await addEntity(page, "Post");
  await addField(page, "slug", "text", async (dialog) => {
    await control(dialog, "Required").check();
    await control(dialog, "Preset").selectOption("slug");
    await control(dialog, "Try a value").fill("Not A Slug");
    await dialog.getByText(/^slug must be/).waitFor();
    await expectAccessible(page);
    await control(dialog, "Try a value").fill("a-slug");
    await dialog.getByText('Accepted as "a-slug"').waitFor();
  });
  await addField(page, "published", "boolean");
  await addField(page, "notes", "text");
  await follow(page, "Permissions");
  await press(group(page, "Read"), "Role or rule");
  await control(page, "Who").selectOption("public");
  await press(page, "Add condition");
  await control(page, "Field").selectOption("published");
  await expectAccessible(page);
  await press(page, "Apply");
  await control(group(page, "Field notes"), "Limit reading").check();
  await expectAccessible(page);

  await addEntity(page, "Comment");
  await addField(page, "post", "reference", (dialog) => control(dialog, "Points at").selectOption("Post"));
  await follow(page, "Permissions");
  await control(group(page, "Create"), "Anyone").check();
  await control(group(page, "Read"), "Anyone").check();
  expect(await save(page)).toContain("Add the entity Comment, as the collection comments");

  const admin = app.collection("posts");
  await admin.create({ id: "out", slug: "out", published: true, notes: "private" });
  await admin.create({ id: "draft", slug: "draft" });
  await expect(admin.create({ slug: "Not A Slug" })).rejects.toMatchObject({ status: 422 });
  const visitor = createClient({ baseUrl: dashboard.server().url, clientKey: keys.publishable });
  const [posts, comments] = [visitor.collection("posts"), visitor.collection("comments")];
  const { data } = await posts.list();
  expect(data.map(({ id, notes }) => [id, notes])).toEqual([["out", undefined]]);
  await expect(posts.create({ slug: "mine" })).rejects.toMatchObject({ status: 403 });
  await comments.create({ post: "out" });
  expect((await comments.list({ expand: "post" })).data).toMatchObject([{ _expand: { post: { slug: "out" } } }]);

  await follow(page, "Diagram");
  await page.getByText("Comment.post points at Post").waitFor({ state: "attached" });
  await expectAccessible(page);
  await follow(page, "History");
  await page.getByRole("heading", { name: "Version 1" }).waitFor();
  await expectAccessible(page);
});

test("each format can be pasted, and a fault shows beside what it is about", async () => {
  const { app, open } = await dashboard.newTenant();
  const page = await open("/schema");
  const formats = [
    { entities: { definitions: { Shelf: { fields: { label: "text" } } } } },
    { name: "Book", fields: { shelf: { type: "reference", entity: "Shelf" } } },
    { entities: [{ name: "loan", attributes: [{ name: "due", type: "date" }] }] },
  ];
  for (const format of formats) {
    await press(page, "Paste JSON");
    await control(page, "JSON").fill('{"name": "Typo", "fields": {"a": "txet"}}');
    await page.getByText('names no known field type: "txet"').waitFor();
    await control(page, "JSON").fill(JSON.stringify(format));
    await press(page, "Use in the draft");
  }
  await follow(page, "Indexes");
  await press(page, "Add index");
  const index = group(page, "Index 1");
  await index.getByText("must name at least one field").waitFor();
  expect(await page.getByRole("button", { name: "Review and save" }).isDisabled()).toBe(true);
  await expectAccessible(page);
  await control(index, "Add a field").selectOption("label");

  // Only the server can tell that no such function is exported.
  await follow(page, "Hooks");
  await control(page, "Before create").fill("missing");
  await press(page, "Review and save");
  await page
    .getByRole("dialog")
    .getByText(/missing/)
    .waitFor();
  await press(page, "Cancel");
  expect(await control(page, "Before create").getAttribute("aria-invalid")).toBe("true");
  await control(page, "Before create").fill("");
  await save(page);
  const { definitions } = (await app.admin.schema.source()).entities as any;
  expect(Object.keys(definitions).sort()).toEqual(["Book", "Shelf", "loan"]);
  expect(definitions.Shelf.indexes).toEqual([{ fields: ["label"] }]);
});
