import { once } from "node:events";
import { mkdtempSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, vi } from "vitest";
import type { Server } from "../../../apps/cli/src/index.ts";
import { checkSchema } from "../../../apps/cli/src/project/project.ts";
import { generateTypes } from "../../../packages/schema/src/index.ts";
import type { TestTenant } from "../../../packages/testing/src/index.ts";
import { inRoot } from "../../lib/workspace.mjs";
import { type Example, readExamples, shownValue } from "../markdown.ts";
import { type Scratch, writeFile } from "../scratch.ts";
import { startShell } from "../shell.ts";
import { freeVariables, runSnippet, type Variables } from "../snippet.ts";
import { type Runtime, typeOf } from "../types.ts";

const jsonc = createRequire(inRoot("apps/cli/package.json"))("jsonc-parser");

/** For each page, what runs its examples and asserts their effects. */
export type Checks = Record<string, (page: Page) => Promise<void>>;

export const eventually = <Value>(check: () => Value | Promise<Value>) =>
  vi.waitFor(check, { timeout: 60_000, interval: 25 });

interface Setting {
  /** Text to replace, such as an outside address with a stand-in's. */
  swap?: Record<string, string>;
  /** Code to put around the example. */
  before?: string;
  after?: string;
}

interface CodeSetting extends Setting {
  /** The variables that it assumes, beside `app`, `tenant`, `baseUrl`, `clientKey` and `systemKey`. */
  given?: Variables;
  /** Their types, where `typeOf` would say `any`. */
  types?: Record<string, string>;
}

interface ShellSetting extends Setting {
  /** The variables that it assumes, beside `URL`, `KEY`, `SECRET_KEY` and `PUBLISHABLE_KEY`. */
  env?: Record<string, string>;
  cwd?: string;
  exitCode?: number;
}

/** One page of the manual, with a tenant and a folder of its own. Each example is named by some text that only it has. */
export class Page {
  readonly folder: string;
  readonly server: Server;
  readonly tenant: TestTenant<any>;
  /** The tenant's admin. */
  readonly app: any;
  /** What the examples gave to `console.log`. */
  readonly logged: any[] = [];
  readonly unused: Set<Example>;
  readonly #examples: Example[];
  readonly #bin: string;
  #files = 0;

  constructor(path: string, server: Server, tenant: TestTenant<any>, scratch: Scratch) {
    this.folder = mkdtempSync(join(scratch.path, `${path.replaceAll("/", "-")}-`));
    this.server = server;
    this.tenant = tenant;
    this.app = tenant.admin;
    this.#examples = readExamples(path);
    this.unused = new Set(this.#examples);
    this.#bin = join(scratch.path, "node_modules/.bin");
  }

  write = (file: string, content: string | object) => writeFile(join(this.folder, file), content);
  read = (file: string) => readFileSync(join(this.folder, file), "utf8");
  save = (schema: unknown) => this.app.admin.schema.save(schema, { allowDataLoss: true });
  records = async (collection: string) => (await this.app.collection(collection).list()).data;

  /** A plain request, by default as the admin. */
  async send(route: string, body?: unknown, key = this.tenant.keys.secret) {
    const [method, path] = route.split(" ");
    const init = { method, headers: { "x-api-key": key }, body: JSON.stringify(body) };
    const response = await fetch(`${this.server.url}${path}`, init);
    return { status: response.status, body: (await response.json()) as any };
  }

  /** Stands in for an outside service, and keeps what it is sent. */
  async standIn(answer: () => unknown = () => ({})) {
    const requests: { path: string; headers: Record<string, string>; body: string }[] = [];
    const server = createServer(async (request, response) => {
      requests.push({ path: request.url!, headers: request.headers as never, body: await text(request) });
      response.setHeader("content-type", "application/json").end(JSON.stringify(answer()));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());
    return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests };
  }

  /** An example that is the whole of `name` wins over those that only hold it. */
  #find(name: string) {
    const exact = this.#examples.filter(({ code }) => code.replace(/ +#.*/, "") === name);
    const found = exact.length > 0 ? exact : this.#examples.filter(({ code }) => code.includes(name));
    expect(found, `the examples with ${name}`).toHaveLength(1);
    return found[0]!;
  }

  /** An example's text, pointed at the test's servers. From here on it counts as run. */
  code(name: string, { swap = {}, before = "", after = "" }: Setting = {}) {
    const example = this.#find(name);
    this.unused.delete(example);
    let { code } = example;
    for (const [from, to] of Object.entries(swap)) {
      expect(code).toContain(from);
      code = code.replaceAll(from, to);
    }
    code = code.replaceAll("127.0.0.1:8787", new URL(this.server.url).host);
    const outside = code.match(/\b(?:http|ws)s?:\/\/(?!127\.0\.0\.1:|[\w.]+\.example["/])[^\s"']+/g);
    expect(outside, "outside addresses, which need a stand-in").toBeNull();
    return `${before}${code}\n${after}`;
  }

  json(name: string, setting?: Setting) {
    const code = this.code(name, setting);
    return JSON.parse(this.#find(name).language === "jsonc" ? jsonc.stripComments(code) : code);
  }

  /** The value that an example's comment shows. */
  shown = (name: string): any => shownValue(this.#find(name));

  /** Leaves code for the type check, with `Schema` generated from the tenant's present schema. */
  async typed(name: string, code: string, types: Record<string, string> = {}, runtime: Runtime = "web") {
    const file = `line-${this.#find(name).line}-${++this.#files}`;
    const lines = Object.entries(types).map(([variable, type]) => `declare const ${variable}: ${type};`);
    if (!/(interface|import.*) Schema\b/.test(code)) {
      const { body } = await this.send("GET /admin/schema/source");
      this.write(`${file}.gen.ts`, generateTypes(checkSchema(body, "The tenant's schema")));
      lines.push(`import type { Schema } from "./${file}.gen.ts";`);
    }
    this.write(`${file}.${runtime}.ts`, [code, ...lines].join("\n"));
  }

  /** Runs JavaScript or TypeScript, and gives what it declared. `inspect` sees that before `using` closes it. */
  async run(name: string, setting: CodeSetting = {}, inspect?: (declared: any) => unknown): Promise<any> {
    let code = this.code(name, setting);
    if (!/import.* createClient\b/.test(code)) code += '\nimport { createClient } from "@quarters/sdk";';
    const { app, tenant, server } = this;
    const usual = { app, tenant, baseUrl: server.url, clientKey: tenant.keys.publishable, systemKey: server.systemKey };
    const given = freeVariables(code, { ...usual, ...setting.given });
    const console = { log: (value: unknown) => this.logged.push(value) };
    let result: unknown;
    await runSnippet(join(this.folder, `run-${++this.#files}.mjs`), code, { ...given, console }, (declared) => {
      result = declared;
      return inspect?.(declared);
    });
    const types = Object.entries(given).map(([key, value]) => [key, setting.types?.[key] ?? typeOf(value)]);
    if (this.#find(name).language !== "js") await this.typed(name, code, Object.fromEntries(types));
    return result;
  }

  #spawn(script: string, { cwd = this.folder, env }: ShellSetting) {
    const { secret, publishable } = this.tenant.keys;
    const usual = { URL: this.server.url, KEY: secret, SECRET_KEY: secret, PUBLISHABLE_KEY: publishable };
    const running = startShell(script, cwd, this.#bin, { ...usual, ...env });
    onTestFinished(async () => void (await running.stop()));
    return running;
  }

  /** Runs a script of the check's own to its end, and gives its standard output. */
  async script(script: string, setting: ShellSetting = {}) {
    const { ended, seen } = this.#spawn(script, setting);
    expect(await ended, `${script}\n${seen.all}`).toBe(setting.exitCode ?? 0);
    return seen.stdout;
  }

  /** Runs a command to its end, and gives its standard output. */
  sh = (name: string, setting?: ShellSetting) => this.script(this.code(name, setting), setting);

  /** The same, for a command that prints JSON. */
  curl = async (name: string, setting?: ShellSetting) => JSON.parse(await this.sh(name, setting));

  /** Leaves a command running, once it has printed `ready`. `printed` gives the word that follows a label. */
  async start(name: string, ready: string, setting: ShellSetting = {}) {
    const { seen, ended, stop } = this.#spawn(this.code(name, setting), setting);
    let hasEnded = false;
    void ended.then(() => (hasEnded = true));
    await eventually(() => expect(hasEnded || seen.all.includes(ready), seen.all).toBe(true));
    expect(seen.all).toContain(ready);
    return { stop, printed: (label: string) => new RegExp(`${label} +(\\S+)`).exec(seen.all)![1]! };
  }
}
