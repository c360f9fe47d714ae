import { join } from "node:path";
import { createClient } from "@quarters/sdk";
import { build } from "esbuild";
import { createAdmin, createSystem } from "../../../../packages/sdk/src/resources/admin.ts";

const ROOT = join(import.meta.dirname, "../../../..");
const ENTRY_POINTS = [
  "packages/sdk/src/index.ts",
  "packages/sdk/src/react.ts",
  "packages/testing/src/index.ts",
  "packages/testing/src/workers/index.ts",
  "packages/alarms/src/index.ts",
  "packages/lock/src/index.ts",
  "packages/proxy-fetch/src/index.ts",
  "packages/proxy-fetch/src/guard.ts",
];

function methodsOf(resource: object): string[] {
  const prototype = Object.getPrototypeOf(resource);
  const names = prototype === Object.prototype ? Object.keys(resource) : Object.getOwnPropertyNames(prototype);
  return names.filter((name) => name !== "constructor").sort();
}

/** The values that each entry point exports, and the methods of each SDK resource. */
export async function publicNames(): Promise<Record<string, string[]>> {
  const options = {
    bundle: true,
    packages: "external",
    format: "esm",
    outdir: "out",
    write: false,
    metafile: true,
  } as const;
  const { metafile } = await build({ ...options, absWorkingDir: ROOT, entryPoints: ENTRY_POINTS });
  const exported = Object.values(metafile.outputs).map(({ entryPoint, exports }) => [entryPoint, exports.toSorted()]);
  const app = createClient({ baseUrl: "http://localhost", clientKey: "unused" });
  const { entities, auth, channels, locks, routes, files, client } = app;
  const groups = {
    app: { entities, auth, channels, locks, routes, files, collection: app.collection("any") },
    "app.admin": createAdmin(client),
    "app.system": createSystem(client),
  };
  const methods = Object.entries(groups).flatMap(([group, resources]) =>
    Object.entries(resources).map(([name, resource]) => [`${group}.${name}`, methodsOf(resource)]),
  );
  return Object.fromEntries([...exported, ["app", methodsOf(app)], ...methods]);
}
