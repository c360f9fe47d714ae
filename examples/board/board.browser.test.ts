import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { expect, onTestFinished, test } from "vitest";
import { startServer } from "../../apps/cli/src/index.ts";
import { launchBrowser } from "../../scripts/lib/browser.ts";

const MARKUP = "Escape <b>markup</b> & quotes";

/** Runs the README's command, and gives the page's address. */
async function startBoard(settings: Record<string, string>) {
  const env = { BOARD_PORT: "0", ...settings };
  const board = spawn(process.execPath, [join(import.meta.dirname, "serve.ts")], { env });
  onTestFinished(() => void board.kill());
  const [said] = await Promise.race([once(board.stdout, "data"), once(board.stderr, "data")]);
  expect(`${said}`).toContain("The board is at");
  return /http\S+/.exec(said)![0];
}

const press = (page: Page, name: string) => page.getByRole("button", { name }).click();
const card = (page: Page, title: string) => page.locator(".card", { hasText: title });
const texts = (page: Page, selector: string) =>
  expect.poll(async () => (await page.locator(selector).allTextContents()).sort());

async function enter(page: Page, name: string, button: string, password = "a long pass phrase") {
  await page.getByLabel("Email").fill(`${name}@example.com`);
  await page.getByLabel("Password").fill(password);
  await page.getByLabel("Name").fill(name);
  await press(page, button);
}

async function add(page: Page, title: string) {
  await page.getByLabel("New card").fill(title);
  await press(page, "Add card");
}

test("two users share a board", async () => {
  const data = mkdtempSync(join(tmpdir(), "quarters-board-"));
  onTestFinished(() => rmSync(data, { recursive: true }));
  const server = await startServer({ data, onLog() {} });
  onTestFinished(() => server.stop());
  const settings = { QUARTERS_URL: server.url, QUARTERS_DATA: data };
  const url = await startBoard(settings);
  const script = await (await fetch(`${url}app.js`)).text();
  expect(script.match(/\b[ps]k_(?=\S{20})/g)).toEqual(["pk_"]);
  expect(script.includes(server.systemKey)).toBe(false);

  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const [ada, bob] = [await browser.newPage(), await browser.newPage()];
  const crashes: Error[] = [];
  for (const page of [ada, bob]) await page.on("pageerror", (error) => crashes.push(error)).goto(url);
  await enter(ada, "Ada", "Sign up");
  await enter(bob, "Bob", "Sign up");
  for (const page of [ada, bob]) await texts(page, "#people li").toEqual(["Ada", "Bob"]);

  await add(ada, "Plan the launch");
  await add(bob, MARKUP);
  for (const page of [ada, bob]) await texts(page, "#todo .title").toEqual([MARKUP, "Plan the launch"]);
  await card(bob, "Plan").getByLabel("Move forward").click();
  await texts(ada, "#doing .title").toEqual(["Plan the launch"]);
  await texts(ada, "#todo .title").toEqual([MARKUP]);
  expect(await card(ada, MARKUP).getByLabel("Delete").isVisible()).toBe(false);

  await ada.reload();
  await card(ada, "Plan").getByLabel("Delete").click();
  await texts(bob, ".title").toEqual([MARKUP]);

  await press(bob, "Log out");
  await texts(bob, ".title").toEqual([]);
  await texts(ada, "#people li").toEqual(["Ada"]);
  await enter(bob, "Bob", "Log in", "the wrong phrase");
  await texts(bob, "#error").toEqual([expect.stringMatching(/password/i)]);

  // A second start finds the accounts and cards of the first.
  await bob.goto(await startBoard(settings));
  await enter(bob, "Bob", "Log in");
  await texts(bob, "#todo .title").toEqual([MARKUP]);
  expect(crashes).toEqual([]);
});
