import { existsSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { ensureBuilt } from "../../../scripts/lib/bundle.mjs";
import { Project } from "./command-kit.ts";

const ALL = ["QUARTERS_SYSTEM_KEY", "QUARTERS_KEY_SECRET", "QUARTERS_TOKEN_SECRET"];

/** Notes each call with the files that it names, and answers as account.json says. */
const STAND_IN = `
  const fs = require("node:fs");
  const args = process.argv.slice(2);
  const named = (flag) => (args.includes(flag) ? args[args.indexOf(flag) + 1] : undefined);
  const read = (path) => path && JSON.parse(fs.readFileSync(path, "utf8"));
  const step = args[0] === "r2" ? args[2] : args[0];
  const [config, file] = [read(named("--config")), named("--secrets-file")];
  fs.appendFileSync("calls", JSON.stringify({ step, config, file, secrets: read(file) }) + "\\n");
  const { error, output = "" } = read("account.json")[step] ?? {};
  if (error) console.error(error);
  else console.log(output);
  process.exitCode = error ? 1 : 0;`;

const NEW_ACCOUNT = {
  secret: { error: 'Worker "shop" not found.' },
  info: { error: "The specified bucket does not exist. [code: 10006]" },
};
const having = (names: string[]) => ({ secret: { output: JSON.stringify(names.map((name) => ({ name }))) } });

async function deploy(account: object, env?: Record<string, string>) {
  await using project = new Project({ "wrangler.cjs": STAND_IN, "account.json": account });
  const ended = await project.run("deploy --name shop --var A=b=c --wrangler wrangler.cjs --json", { env });
  const calls = project
    .read("calls")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  return { ...ended, steps: calls.map(({ step }) => step), last: calls.at(-1) };
}

beforeAll(ensureBuilt);

test("the real wrangler takes the bundle in a dry run", { tags: "slow" }, async () => {
  await using project = new Project();
  const env = { WRANGLER_LOG_PATH: project.path("wrangler.log") };
  const { code, stdout, stderr } = await project.run("deploy --dry-run --name shop --json", { env });
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout)).toEqual({ name: "shop", dryRun: true });
  for (const part of ["env.TENANT (TenantDO)", "env.STORAGE (shop)", "quickjs.wasm"]) expect(stderr).toContain(part);
});

test("a first deploy makes the bucket and the secrets, and shows only the system key", async () => {
  const { steps, last, stdout, all } = await deploy(NEW_ACCOUNT);
  expect(steps).toEqual(["secret", "info", "create", "deploy"]);
  expect(last.config).toMatchObject({ name: "shop", vars: { A: "b=c" }, r2_buckets: [{ bucket_name: "shop" }] });
  expect(new Set(ALL.map((name) => last.secrets[name].match(/^[\da-f]{64}$/)[0])).size).toBe(3);
  expect(JSON.parse(stdout)).toMatchObject({ madeBucket: true, systemKey: last.secrets.QUARTERS_SYSTEM_KEY });
  expect(all).not.toContain(last.secrets.QUARTERS_KEY_SECRET);
  expect(existsSync(last.file)).toBe(false);
});

test.each([
  [ALL, []],
  [ALL.slice(0, 2), ["QUARTERS_TOKEN_SECRET"]],
])("secrets that exist are never replaced (%#)", async (present, sent) => {
  const { code, steps, last } = await deploy(having(present), { QUARTERS_SYSTEM_KEY: "another-key-0123456789" });
  expect([code, steps]).toEqual([0, ["secret", "info", "deploy"]]);
  expect(Object.keys(last.secrets ?? {})).toEqual(sent);
});

test("a system key from the environment is used, and not shown", async () => {
  const { last, all } = await deploy(NEW_ACCOUNT, { QUARTERS_SYSTEM_KEY: "my-own-key-0123456789" });
  expect(last.secrets.QUARTERS_SYSTEM_KEY).toBe("my-own-key-0123456789");
  expect(all).not.toContain("my-own-key");
});

test.each([
  [{ secret: { error: "Authentication error" } }, ["secret"]],
  [{ secret: { output: "Something new" } }, ["secret"]],
  [{ ...having(ALL), info: { error: "Please enable R2 [code: 10042]" } }, ["secret", "info"]],
])("in doubt, nothing is deployed: %j", async (account, steps) => {
  expect(await deploy(account)).toMatchObject({
    code: 1,
    steps,
    stderr: expect.stringContaining("nothing was deployed"),
  });
});

test("a deploy that fails late does not lose the system key", async () => {
  const { code, stderr, last } = await deploy({ ...NEW_ACCOUNT, deploy: { error: "No route" } });
  expect([code, stderr]).toEqual([1, expect.stringContaining(last.secrets.QUARTERS_SYSTEM_KEY)]);
});
