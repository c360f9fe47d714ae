import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";

const dashboard = useDashboard();

const LIBRARY = [
  { name: "Author", fields: { name: { type: "text", required: true } } },
  {
    name: "Book",
    softDelete: true,
    fields: {
      title: { type: "text", required: true, searchable: true },
      pages: { type: "integer", min: 1 },
      author: { type: "reference", entity: "Author" },
      published: { type: "boolean", default: false },
      notes: "text",
    },
    permissions: { read: ["editor", "owner", { role: "public", where: { published: true } }] },
    fieldPermissions: { notes: { read: ["editor"] } },
  },
];

const click = (page: Page, name: string) => page.getByRole("button", { name, exact: true }).last().click();
const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });
const titles = (page: Page) => expect.poll(() => page.locator("tbody td:first-child").allTextContents());
const closed = (page: Page) => page.getByRole("dialog").first().waitFor({ state: "detached" });
const download = async (page: Page) => {
  const [file] = await Promise.all([page.waitForEvent("download"), click(page, "Download")]);
  return readFileSync(await file.path(), "utf8");
};

test("with no entity yet, the first view leads to the Schema Builder", async () => {
  const page = await (await dashboard.newTenant()).open("/");
  expect(await page.getByRole("link", { name: "Open the Schema Builder" }).getAttribute("href")).toBe(
    "/dashboard/schema",
  );
});

test("a record is refused, added, edited, deleted and restored, while a second browser watches", async () => {
  const markup = "<img src=x onerror=alert(1)><b>Kindred</b>";
  const tenant = await dashboard.newTenant(LIBRARY);
  const books = tenant.app.collection("book");
  await tenant.app.collection("author").import([{ name: "Italo Calvino" }, { id: "ob", name: "Octavia Butler" }]);
  const [page, watcher] = await Promise.all([tenant.open("/records/book"), tenant.open("/records/book")]);
  await watcher.getByText("Live", { exact: true }).waitFor();

  await page.getByRole("link", { name: "New record" }).click();
  await field(page, "title").fill(markup);
  await field(page, "pages").fill("0");
  await click(page, "Create");
  const error = page.getByText("pages must be at least 1");
  expect(await error.getAttribute("id")).toBe(await field(page, "pages").getAttribute("aria-describedby"));
  await field(page, "pages").fill("264");
  await field(page, "author").fill("butl");
  await page.getByRole("option", { name: "Octavia Butler" }).waitFor();
  await expectAccessible(page);
  await page.keyboard.press("Enter");
  await click(page, "Create");
  await titles(watcher).toEqual([markup]);
  await watcher.getByRole("cell", { name: "Octavia Butler" }).waitFor();
  expect(await watcher.locator("tbody img, tbody b").count()).toBe(0);
  await expectAccessible(watcher);

  await page.getByRole("cell", { name: "264" }).click();
  await field(page, "title").fill("Kindred");
  const id = page.url().split("/").at(-1) as string;
  await books.update(id, { pages: 288 });
  await click(page, "Save");
  await page.getByText("pages is now 288").waitFor();
  await click(page, "Put my edits on their version");
  const [request] = await Promise.all([page.waitForRequest((sent) => sent.method() === "PATCH"), click(page, "Save")]);
  expect([request.postDataJSON(), request.headers()["if-match"]]).toEqual([{ title: "Kindred" }, '"2"']);
  await titles(watcher).toEqual(["Kindred"]);
  expect(await books.get(id)).toMatchObject({ pages: 288, author: "ob", published: false, notes: null });

  await closed(page);
  await page.getByRole("link", { name: "Kindred" }).click();
  await click(page, "History");
  await page.getByText("264 → 288").waitFor();
  await click(page, "Fields");
  await click(page, "Delete");
  await click(page, "Delete");
  await watcher.getByText("No records yet").waitFor();
  await click(page, "Deleted");
  await page.getByRole("link", { name: "Kindred" }).click();
  await click(page, "Restore");
  await click(page, "Restore");
  await titles(watcher).toEqual(["Kindred"]);
});

test("every kind of value is stored as it was typed, far from UTC", async () => {
  const typed: [name: string, type: unknown, text: string, value: unknown][] = [
    ["big", "bigint", "9223372036854775807", "9223372036854775807"],
    ["price", "decimal", "12.5", 12.5],
    ["day", "date", "2024-03-01", "2024-03-01"],
    ["at", "timestamp", "2024-03-01T00:30", "2024-03-01T00:30:00.000Z"],
    ["opens", "time", "09:15", "09:15:00"],
    ["lasts", "duration", "PT1H30M", "PT1H30M"],
    ["meta", "json", '{"$ref": 1147386954405658705}', { $ref: 1147386954405658705n }],
    ["emptied", "text", "", ""],
  ];
  const fields = {
    ...Object.fromEntries(typed.map(([name, type]) => [name, type])),
    nulled: "text",
    kept: "text",
    size: { type: "enum", values: ["S", "M"] },
    tags: { type: "array", items: { type: "integer" } },
    place: "geolocation",
    address: { type: "object", fields: { city: "text" } },
    others: { type: "references", entity: "Thing" },
    scan: "file",
  };
  const tenant = await dashboard.newTenant({ name: "Thing", fields });
  const [things, id] = [tenant.app.collection("thing"), "a/b%20c"];
  await things.create({ id: "other" });
  await things.create({ id, emptied: "x", nulled: "x", kept: "two\r\nlines" });
  const page = await tenant.open(`/records/thing/${encodeURIComponent(id)}`, { timezoneId: "Pacific/Honolulu" });
  for (const [name, , text] of typed) await field(page, name).fill(text);
  await click(page, "Set null: nulled");
  await field(page, "size").selectOption("M");
  await click(page, "Add to tags");
  const parts = { "tags.0": "7", "place.lat": "-1.5", "place.lng": "36", "address.city": "Lima", others: "oth" };
  for (const [name, text] of Object.entries(parts)) await field(page, name).fill(text);
  await page.getByRole("option", { name: "other" }).click();
  await field(page, "scan").setInputFiles({ name: "scan.txt", mimeType: "text/plain", buffer: Buffer.from("Hello") });
  await click(page, "Save");
  await closed(page);
  expect(await things.get(id)).toMatchObject({
    ...Object.fromEntries(typed.map(([name, , , value]) => [name, value])),
    nulled: null,
    kept: "two\r\nlines",
    size: "M",
    tags: [7],
    place: { lat: -1.5, lng: 36 },
    address: { city: "Lima" },
    others: ["other"],
    scan: { name: "scan.txt", size: 5 },
  });

  await page.getByRole("cell", { name: "2024-03-01 00:30 UTC" }).click();
  expect(await field(page, "at").inputValue()).toBe("2024-03-01T00:30");
  expect(await field(page, "meta").inputValue()).toContain("1147386954405658705");
  expect(await download(page)).toBe("Hello");
  await field(page, "meta").fill("{");
  await click(page, "Save");
  await page.getByText("meta is not valid JSON").waitFor();
  await expectAccessible(page);
});

test("a CSV is previewed and imported, then filtered, sorted, searched and exported", async () => {
  const tenant = await dashboard.newTenant(LIBRARY);
  const page = await tenant.open("/records/book");
  await click(page, "Import");
  const buffer = Buffer.from("Title;Pages\nDune;412\nEmma;many\nDubliners;152\nUlysses;730\n");
  await field(page, "File").setInputFiles({ name: "books.csv", mimeType: "text/csv", buffer });
  await page.getByRole("row", { name: /^3 pages/ }).waitFor();
  await expectAccessible(page);
  await field(page, "If a row is bad").selectOption("skip");
  await page.getByText("3 rows can be imported, and 1 will be skipped").waitFor();
  expect(await tenant.app.collection("book").count()).toBe(0);
  await click(page, "Import");
  await click(page, "Done");

  await click(page, "pages");
  await titles(page).toEqual(["Dubliners", "Dune", "Ulysses"]);
  await click(page, "Filter");
  await field(page, "Field 1").selectOption("pages");
  await field(page, "Operator 1").selectOption("gt");
  await field(page, "Value 1").fill("200");
  await expectAccessible(page);
  await click(page, "Apply");
  await titles(page).toEqual(["Dune", "Ulysses"]);
  await page.getByRole("searchbox").fill("du");
  await titles(page).toEqual(["Dune"]);
  await page.reload();
  await titles(page).toEqual(["Dune"]);

  await click(page, "Export");
  expect((await download(page)).trim().split("\n")).toEqual([
    expect.stringContaining("title,pages"),
    expect.stringContaining("Dune,412"),
  ]);
});

test("the last of many records is reached by scrolling, with few rows in the page", async () => {
  const tenant = await dashboard.newTenant(LIBRARY);
  await tenant.app
    .collection("book")
    .import(Array.from({ length: 1500 }, (_, at) => ({ title: `No. ${at}`, pages: at + 1 })));
  const page = await tenant.open("/records/book?sort=pages");
  await page.getByRole("link", { name: "No. 0" }).focus();
  await page.keyboard.press("End");
  await page.getByRole("link", { name: "No. 1499" }).waitFor();
  expect(await page.getByRole("row").count()).toBeLessThan(50);
});

test("View as shows what a visitor, a role and a user may do, and changes no user or key", async () => {
  const { app, open } = await dashboard.newTenant(LIBRARY);
  await app.collection("book").import([
    { title: "Out", published: true },
    { title: "Draft", notes: "Too long" },
  ]);
  const ada = await app.admin.users.create({ email: "ada@example.com", role: "editor", teams: ["news"] });
  const page = await open("/records/book?sort=title");
  await click(page, "View as");
  await click(page, "View");
  await page.getByText("Hidden from them: notes").waitFor();
  await titles(page).toEqual(["Out"]);

  await click(page, "View as");
  await page.getByLabel("One of your users").check();
  await page.getByLabel("ada@example.com").check();
  await expectAccessible(page);
  await click(page, "View");
  await page.getByRole("link", { name: "Draft" }).click();
  await field(page, "notes").fill("Fine");
  await click(page, "Save");
  await page.getByRole("alert").waitFor();
  expect(await app.collection("book").count({ where: { notes: "Too long" } })).toBe(1);
  await click(page, "Cancel");

  await click(page, "View as");
  await page.getByLabel("Any user with a role").check();
  await field(page, "Role").fill("reader");
  await click(page, "View");
  await titles(page).toEqual(["Out"]);
  await page.getByRole("link", { name: "author" }).click();
  await page.getByText("No access").waitFor();
  await click(page, "Back to admin");
  await page.getByText("No records yet").waitFor();
  expect(await app.admin.users.get(ada.uid)).toEqual(ada);
  await expect.poll(async () => (await app.admin.keys.list()).data.length).toBe(2);
});
