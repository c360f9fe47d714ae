// @module-tag slow
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { inRoot } from "../../lib/workspace.mjs";
import { readManifest, tarballName } from "../manifest.ts";
import { Folder } from "./kit.ts";

const NAMES = ["sdk", "testing", "alarms", "lock", "proxy-fetch"];
const tarball = (name: string) => `./${tarballName(readManifest(`packages/${name}`))}`;
const project = new Folder();

beforeAll(async () => {
  for (const name of NAMES)
    await project.run(`npm pack --pack-destination "${project.path}"`, inRoot("packages", name));
  const { react, "@types/react": reactTypes } = readManifest("packages/sdk").devDependencies as Record<string, string>;
  project.write("package.json", '{ "type": "module" }');
  await project.run(`npm install ${NAMES.map(tarball).join(" ")} react@${react} @types/react@${reactTypes}`);
}, 400_000);
afterAll(() => project.remove());

/** Libraries are checked too, so that a type that went missing cannot pass as `any`. */
function typecheck(code: string, options: object, others: string[] = []) {
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", types: [], ...options };
  project.write("use.ts", code);
  project.write("tsconfig.json", JSON.stringify({ compilerOptions, files: ["use.ts", ...others] }));
  return project.tool("tsc", "");
}

test.each(NAMES)("%s satisfies publint and Are the Types Wrong, and names none of ours to fetch", async (name) => {
  expect(await project.tool("publint", `run --strict ${tarball(name)}`)).toContain("All good");
  await project.tool("attw", `${tarball(name)} --profile esm-only --no-definitely-typed`);

  const packed = JSON.parse(readFileSync(join(project.path, "node_modules/@quarters", name, "package.json"), "utf8"));
  const peers = Object.keys(packed.peerDependencies ?? {}).filter(
    (peer) => !packed.peerDependenciesMeta[peer].optional,
  );
  expect([...Object.keys(packed.dependencies), ...peers].join()).not.toContain("quarters");
});

test("the SDK and the testing kit import and type-check, and validation loads later", async () => {
  const code = `
    import { createClient, defineSchema, type InferSchema } from "@quarters/sdk";
    import * as functions from "@quarters/sdk/functions";
    import * as hooks from "@quarters/sdk/react";
    import { Browser } from "@quarters/testing";

    const schema = defineSchema({ name: "Note", fields: { title: { type: "text", required: true } } });
    const fetch = async () => Response.json({ version: 1, data: [] });
    const app = createClient<InferSchema<typeof schema>>({ baseUrl: "http://127.0.0.1", token: "a", fetch });
    export type Context = functions.FunctionContext<InferSchema<typeof schema>, "note">;
    // @ts-expect-error
    export const wrong = () => app.collection("note").create({ title: 1 });
    console.log((await app.admin.schema.get()).version, Object.keys(hooks).length > 0, typeof new Browser().fetch);`;
  await typecheck(code, { lib: ["es2022", "dom"] });
  expect(await project.run("node use.ts")).toBe("1 true function\n");
  expect(readdirSync(join(project.path, "node_modules/@quarters/sdk/dist/chunks")).join()).toContain("validate-");
});

test("the object packages type-check, and run in a Worker", async () => {
  const code = `
    import { AlarmDO } from "@quarters/alarms";
    import { LockDO, withLock } from "@quarters/lock";
    import { ProxyFetchDO } from "@quarters/proxy-fetch";
    import * as guard from "@quarters/proxy-fetch/guard";
    export type { RpcAccessible } from "@quarters/testing/workers";

    export { LockDO };
    export default {
      async fetch(_: Request, env: { LOCKS: DurableObjectNamespace<LockDO> }) {
        const held = await withLock({ namespace: env.LOCKS, id: "a" }, async () => "held");
        return Response.json([held, typeof AlarmDO, typeof ProxyFetchDO, Object.keys(guard).length > 0]);
      },
    };`;
  await typecheck(code, { lib: ["es2022"] }, [inRoot("node_modules/@cloudflare/workers-types/index.d.ts")]);
  await project.tool("esbuild", "use.ts --bundle --format=esm --external:cloudflare:* --outfile=worker/index.js");

  const { startWorker, readWorkerConfig } = await import("../../../apps/cli/src/index.ts");
  const config = {
    main: join(project.path, "worker/index.js"),
    compatibility_date: readWorkerConfig().compatibility_date,
    durable_objects: { bindings: [{ name: "LOCKS", class_name: "LockDO" }] },
  };
  const worker = await startWorker({ config, data: join(project.path, "state") });
  const answer = await fetch(worker.url)
    .then((response) => response.json())
    .finally(worker.stop);
  expect(answer).toEqual(["held", "function", "function", true]);
});
