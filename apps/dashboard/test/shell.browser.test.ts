import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { expectAccessible, useDashboard } from "./kit.ts";

const dashboard = useDashboard();

test("a link signs in without sending its key in any URL, and loads nothing from elsewhere", async () => {
  const { id, keys } = await dashboard.newTenant();
  const page = await dashboard.open("");
  const urls: string[] = [];
  page.on("request", (request) => urls.push(request.url()));
  await page.goto(`${dashboard.server().url}/dashboard/keys#key=${keys.secret}`);
  await page.getByText(id).waitFor();
  await page.getByRole("cell", { name: "publishable" }).waitFor();
  expect(page.url()).toBe(`${dashboard.server().url}/dashboard/keys`);
  expect(urls.filter((url) => url.includes(keys.secret) || !url.startsWith(dashboard.server().url))).toEqual([]);
  await expectAccessible(page);
});

test("the form refuses a publishable key, and signing out forgets the secret one", async () => {
  const { keys } = await dashboard.newTenant();
  const page = await dashboard.open("");
  const signIn = async (key: string) => {
    await page.getByLabel("Key").fill(key);
    await page.keyboard.press("Enter");
  };
  await signIn(keys.publishable);
  await page.getByText("This needs the tenant's secret key").waitFor();
  await expectAccessible(page);
  await signIn(keys.secret);
  await page.getByRole("button", { name: "Sign out" }).click();
  await page.reload();
  await page.getByRole("button", { name: "Sign in" }).waitFor();
});

test("a key is made, shown once and revoked", async () => {
  const tenant = await dashboard.newTenant();
  const page = await tenant.open("/keys");
  await page.getByRole("button", { name: "New key" }).click();
  await page.getByLabel("Name").fill("<b>web</b>");
  await page.keyboard.press("Enter");
  await page.getByText(/^pk_/).waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Revoke the key <b>web</b>" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Revoke" }).click();
  await expect.poll(async () => (await tenant.app.admin.keys.list()).data.length).toBe(2);
});

test("the first load is at most 200 kB gzipped, under a strict CSP", async () => {
  const { keys } = await dashboard.newTenant({ name: "Note", fields: { text: "text" } });
  const page = await dashboard.open("", "/nothing-yet");
  const context = await page.context().newPage();
  const files = new Set<string>();
  context.on("request", (request) => request.url().includes("/dashboard/") && files.add(request.url()));
  const response = await context.goto(`${dashboard.server().url}/dashboard/#key=${keys.secret}`, {
    waitUntil: "networkidle",
  });
  expect(response?.headers()["content-security-policy"]).toMatch(
    /default-src 'none'; script-src 'self'; style-src 'self'/,
  );
  const sizes = await Promise.all([...files].map(async (url) => gzipSync(await (await fetch(url)).bytes()).length));
  expect(sizes.length).toBeGreaterThan(2);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(200_000);
});
