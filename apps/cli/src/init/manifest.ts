import { execSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import { isObject } from "@quarters/schema";
import { CliError, messageOf } from "../cli-error.ts";
import { ownManifest, productFile } from "../product-file.ts";
import { parseJson, readText } from "../project/json-file.ts";
import type { ProjectWriter } from "./project-writer.ts";

const GROUPS = ["scripts", "dependencies", "devDependencies"] as const;
const SCRIPTS = { dev: "quarters dev", test: "vitest run", typecheck: "tsc" };
const TOOLS = ["@types/node", "typescript", "vitest"];
/** What `npm init` writes in place of a script. */
const NO_TEST = 'echo "Error: no test specified" && exit 1';

type Manifest = { [Group in (typeof GROUPS)[number]]?: Record<string, string> };

function readManifest(text: string): Manifest {
  const manifest = parseJson(text, "package.json");
  if (!isObject(manifest) || GROUPS.some((group) => group in manifest && !isObject(manifest[group]))) {
    throw new CliError(`package.json must be an object, and so must each of ${GROUPS.join(", ")}.`);
  }
  return manifest;
}

/** For a project that runs the command from elsewhere, such as a global install. */
function packProduct(): void {
  mkdirSync("vendor", { recursive: true });
  const env = { ...process.env, npm_config_pack_destination: resolve("vendor") };
  try {
    execSync("npm pack --ignore-scripts", { cwd: productFile("."), env, stdio: "pipe" });
  } catch (error) {
    throw new CliError(`Could not copy Quarters into vendor: ${messageOf(error)}`);
  }
}

/**
 * Adds missing scripts and packages to package.json. Quarters' own packages are always tarballs in `vendor`: they are
 * not in any registry, so a version number would install whichever package has that name there.
 */
export function completeManifest(writer: ProjectWriter): void {
  const tarballDir = productFile("dist/packages");
  if (!existsSync(tarballDir) || readdirSync(tarballDir).length === 0) {
    throw new CliError(`This checkout has not built the SDK's tarball. Run "npm pack" in ${productFile(".")}`);
  }
  const product = ownManifest();
  const text = existsSync("package.json") ? readText("package.json") : '{ "private": true, "type": "module" }';
  const manifest = readManifest(text);
  const before = JSON.stringify(manifest);
  const lacks = (name: string): boolean => !(manifest.dependencies?.[name] ?? manifest.devDependencies?.[name]);
  const add = (group: keyof Manifest, name: string, value: string): void => {
    manifest[group] = { ...manifest[group], [name]: value };
  };

  for (const [name, script] of Object.entries(SCRIPTS)) {
    if ((manifest.scripts?.[name] ?? NO_TEST) === NO_TEST) add("scripts", name, script);
  }
  for (const name of TOOLS.filter(lacks)) add("devDependencies", name, product.devDependencies[name] as string);
  for (const name of ["@quarters/sdk", "@quarters/testing", "quarters"].filter(lacks)) {
    const file = `vendor/${name.replace("@", "").replace("/", "-")}-${product.version}.tgz`;
    if (name === "quarters") writer.make(file, packProduct);
    else writer.file(file, readFileSync(resolve(tarballDir, basename(file))));
    add(name === "@quarters/sdk" ? "dependencies" : "devDependencies", name, `file:${file}`);
  }

  const indent = /^[ \t]+/m.exec(text)?.[0] ?? 2;
  if (JSON.stringify(manifest) !== before) writer.extend("package.json", `${JSON.stringify(manifest, null, indent)}\n`);
}
