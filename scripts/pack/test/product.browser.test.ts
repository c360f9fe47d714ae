import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { launchBrowser } from "../../lib/browser.ts";
import { inRoot, ROOT } from "../../lib/workspace.mjs";
import { readManifest, tarballName } from "../manifest.ts";
import { Folder } from "./kit.ts";

const PATIENCE = { timeout: 60_000, interval: 100 };
const TARBALL = tarballName(readManifest("."));
const installed = new Folder();
const QUARTERS = `node "${join(installed.path, "node_modules/quarters/bin/quarters.js")}"`;

beforeAll(async () => {
  expect(await installed.run(`npm pack --silent --pack-destination "${installed.path}"`, ROOT)).toBe(`${TARBALL}\n`);
  await installed.run(`npm install --ignore-scripts ./${TARBALL}`);
}, 400_000);
afterAll(() => installed.remove());

function emptyFolder() {
  const folder = new Folder();
  onTestFinished(() => folder.remove());
  return folder;
}

const read = (folder: Folder, file: string) => readFileSync(join(folder.path, file), "utf8");

async function printed(output: () => string, pattern: RegExp) {
  await vi.waitFor(() => expect(output()).toMatch(pattern), PATIENCE);
  return pattern.exec(output())![1]!;
}

test("the tarball serves the API and the dashboard, with no install script run", async () => {
  const output = installed.start("npx quarters serve");
  const url = await printed(output, /running at (\S+)/);
  const headers = { "x-api-key": await printed(output, /Demo secret key +(\S+)/) };
  expect(await (await fetch(`${url}/data/tasks`, { headers })).json()).toMatchObject({ data: [] });
  expect(await (await fetch(`${url}/dashboard/`)).text()).toContain('<div id="root">');
});

test.skipIf(!existsSync(inRoot(".git")))(
  "the last commit installs from git, and serves",
  { timeout: 600_000 },
  async () => {
    const project = emptyFolder();
    await project.run(`npm install "git+${pathToFileURL(ROOT)}"`);
    const url = await printed(project.start("npx quarters serve"), /running at (\S+)/);
    expect(await (await fetch(`${url}/dashboard/`)).text()).toContain('<div id="root">');
  },
);

test("without wrangler, deploy names the version to install", async () => {
  await expect(installed.run("npx quarters deploy --dry-run")).rejects.toThrow(/--save-dev wrangler@\d+\.\d+\.\d+"/);
});

test("the JSON starter passes its own test", { timeout: 300_000 }, async () => {
  const project = emptyFolder();
  await project.run(`${QUARTERS} init --format json`);
  await project.run("npm install");
  expect(await project.run("npm test")).toMatch(/Tests +\d+ passed/);
});

test("the tarball satisfies publint and Are the Types Wrong", async () => {
  expect(await installed.tool("publint", `run --strict ./${TARBALL}`)).toContain("All good");
  await installed.tool("attw", `./${TARBALL} --profile esm-only --no-definitely-typed`);
});

test.each(["20.20.2", "22.18.0"])("on Node %s the command names the version that it needs", async (version) => {
  installed.write("old.cjs", `Object.defineProperty(process.versions, "node", { value: "${version}" });`);
  await expect(installed.run("node -r ./old.cjs node_modules/quarters/bin/quarters.js serve")).rejects.toThrow(
    `needs Node 22.19 or later, and this is ${version}`,
  );
});

test("init gives every package of ours as a tarball, and the same schema in either language", async () => {
  const [json, ts] = [emptyFolder(), emptyFolder()];
  const { created } = JSON.parse(await json.run(`${QUARTERS} init --format json --json`));
  expect(created).toEqual(expect.arrayContaining(["quarters.schema.json", "quarters.test.ts", ".gitignore"]));
  expect(created.filter((file: string) => !existsSync(join(json.path, file)))).toEqual([]);
  const { dependencies, devDependencies } = JSON.parse(read(json, "package.json"));
  const ours = Object.entries({ ...dependencies, ...devDependencies }).filter(([name]) => name.includes("quarters"));
  expect(ours.map(([, source]) => created.includes(`${source}`.replace(/^file:/, "")))).toEqual([true, true, true]);

  const { $schema, ...document } = JSON.parse(read(json, "quarters.schema.json"));
  expect(JSON.parse(read(installed, $schema))).toHaveProperty("$schema");
  ts.write("package.json", '{ "dependencies": { "quarters": "file:elsewhere" } }');
  await ts.run(`${QUARTERS} init`);
  const load = `import { loadSchema } from "quarters"; console.log(JSON.stringify(await loadSchema({ schema: process.argv[2] })));`;
  installed.write("load.mjs", load);
  expect(JSON.parse(await installed.run(`node load.mjs "${join(ts.path, "quarters.schema.ts")}"`))).toEqual({
    ...document,
    functions: expect.stringContaining("trimTitle"),
  });
});

test("init only adds to what a project has", async () => {
  const project = emptyFolder();
  const own = { scripts: { test: "jest" }, dependencies: { quarters: "file:elsewhere", typescript: "5" } };
  const files = { "quarters.schema.json": "[]", "tsconfig.json": "{}", ".gitignore": "/node_modules" };
  for (const [file, text] of Object.entries(files)) project.write(file, text);
  project.write("package.json", "{ damaged");
  await expect(project.run(`${QUARTERS} init`)).rejects.toThrow("package.json:1:3");
  expect(existsSync(join(project.path, "vendor"))).toBe(false);

  project.write("package.json", JSON.stringify(own));
  await project.run(`${QUARTERS} init`);
  expect(JSON.parse(read(project, "package.json"))).toMatchObject(own);
  expect(Object.keys(files).map((file) => read(project, file))).toEqual([
    "[]",
    "{}",
    "/node_modules\n.quarters/\n.wrangler/\n",
  ]);
  expect(existsSync(join(project.path, "quarters.schema.ts"))).toBe(false);
  expect(JSON.parse(await project.run(`${QUARTERS} init --json`))).toMatchObject({ created: [], extended: [] });
});

/** Each block of code in the tutorial, with what the line before it says to do with it. */
function tutorialSteps() {
  const blocks = readFileSync(inRoot("docs/tutorial.md"), "utf8").matchAll(/^(.*)\n\n```\w+\n([\s\S]*?)^```$/gm);
  return [...blocks].map(([, lead = "", code = ""]) => ({
    code,
    file: /Save this as `(.+)`:$/.exec(lead)?.[1],
    keepsRunning: lead.includes("leave it running"),
  }));
}

async function useGuestBook(url: string) {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const [writer, reader] = [await browser.newPage(), await browser.newPage()];
  for (const page of [writer, reader]) await page.goto(url);
  const send = async (text: string) => {
    await writer.getByLabel("Message").fill(text);
    await writer.getByRole("button", { name: "Send" }).click();
  };
  await send("Hello");
  for (const page of [writer, reader])
    await expect.poll(() => page.locator("li").allTextContents(), PATIENCE).toEqual(["Hello"]);
  await expect.poll(() => writer.getByLabel("Message").inputValue(), PATIENCE).toBe("");
  await send("HELLOOOOO");
  await expect.poll(() => writer.getByRole("alert").textContent(), PATIENCE).toBe("No shouting, please");
}

test("the tutorial works word for word", { timeout: 600_000 }, async () => {
  const project = emptyFolder();
  copyFileSync(join(installed.path, TARBALL), join(project.path, TARBALL));
  const said = new Map<string, string>();
  let dev = () => "";

  for (const { code, file, keepsRunning } of tutorialSteps()) {
    if (file) {
      project.write(file, code);
      if (file === "quarters.schema.ts") await printed(dev, /messages[\s\S]*version \d/i);
    } else if (!keepsRunning) {
      for (const command of code.trim().split("\n")) said.set(command, await project.run(command));
    } else if (code.includes("quarters dev")) {
      dev = project.start(code);
      await printed(dev, /Watching/);
    } else {
      const url = await printed(project.start(code), /(http:\S+\/)\s/);
      await useGuestBook(url);
      expect(await (await fetch(`${url}app.ts`)).text()).not.toMatch(/\bsk_/);
      expect((await fetch(`${url}@fs${project.path}/.quarters/dev.env`)).status).toBe(403);
    }
  }

  expect(said.get("npm test")).toMatch(/Tests +2 passed/);
  expect([...said.values()].at(-1)).toMatch(/^Hello$/m);
  const { packages } = JSON.parse(read(project, "package-lock.json"));
  const ours = Object.keys(packages).filter((path) => path.includes("quarters"));
  expect(ours.map((path) => packages[path].resolved.split(":")[0])).toEqual(["file", "file", "file"]);
});
