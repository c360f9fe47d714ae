import { execSync } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import { inRoot, ROOT } from "../lib/workspace.mjs";
import { declarationPath, writeDeclarations } from "./declarations.ts";
import { INLINED, type Manifest, packageOf, readManifest, tarballName } from "./manifest.ts";

/** The versions of what the built files import. One of our own names would be fetched from a stranger, so it is refused. */
function dependenciesOf(manifest: Manifest, imported: string[]): Record<string, string> {
  const versions = Object.assign({}, ...[...INLINED.map(readManifest), manifest].map((each) => each.dependencies));
  const names = imported.filter((name) => !manifest.peerDependencies?.[name]).sort();
  const stray = names.find((name) => !versions[name] || name.startsWith("@quarters/"));
  if (stray) throw new Error(`${manifest.name} imports ${stray}, which is no peer and no dependency from a registry`);
  return Object.fromEntries(names.map((name) => [name, versions[name]]));
}

/** Lays a package out as it is installed: JavaScript, types, and a manifest that points at them. */
async function stage(folder: string, out: string): Promise<void> {
  const manifest = readManifest(folder);
  const entries = Object.entries(manifest.exports).map(([path, file]) => ({
    path,
    name: path === "." ? "index" : posix.basename(path),
    source: posix.join(folder, file),
  }));
  const others = [...INLINED.map(readManifest), manifest].flatMap((each) => Object.keys(each.dependencies ?? {}));
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: Object.fromEntries(entries.map(({ name, source }) => [name, source])),
    outdir: join(out, "dist"),
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    external: [
      "cloudflare:*",
      ...others.filter((name) => !name.startsWith("@quarters/")),
      ...Object.keys(manifest.peerDependencies ?? {}),
    ],
    metafile: true,
    logLevel: "warning",
  });
  const sources = entries.map(({ source }) => source);
  const imported = writeDeclarations(folder, sources, join(out, "dist/types"));
  for (const { path, external } of Object.values(metafile.outputs).flatMap(({ imports }) => imports)) {
    const name = external && packageOf(path);
    if (name) imported.add(name);
  }

  const exports = entries.map(({ path, name, source }) => [
    path,
    { types: `./dist/types/${declarationPath(source)}`, default: `./dist/${name}.js` },
  ]);
  const { private: _private, scripts: _scripts, devDependencies: _dev, ...kept } = manifest;
  const packed = {
    ...kept,
    files: ["dist"],
    exports: { ...Object.fromEntries(exports), "./package.json": "./package.json" },
    dependencies: dependenciesOf(manifest, [...imported]),
  };
  writeFileSync(join(out, "package.json"), `${JSON.stringify(packed, null, 2)}\n`);
  copyFileSync(inRoot(folder, "README.md"), join(out, "README.md"));
  copyFileSync(inRoot("LICENSE"), join(out, "LICENSE"));
}

/** Builds a package such as `packages/sdk` into a tarball in `destination`. */
export async function packLibrary(folder: string, destination: string): Promise<void> {
  const out = mkdtempSync(join(tmpdir(), "quarters-pack-"));
  try {
    await stage(folder, out);
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
    execSync("npm pack", { cwd: out, env, stdio: "pipe" });
    const name = tarballName(readManifest(folder));
    copyFileSync(join(out, name), join(destination, name));
  } finally {
    rmSync(out, { recursive: true });
  }
}

// A package's `postpack`. In the workspace its manifest points at sources, and npm has no way to pack another one.
// Changing it for a moment would trip whatever else is running, so the tarball that npm wrote is replaced instead.
if (import.meta.main && process.env.npm_config_dry_run !== "true") {
  const { npm_package_json: manifest = "", npm_config_pack_destination: given = ".", INIT_CWD = "" } = process.env;
  const folder = relative(ROOT, join(manifest, "..")).replaceAll(sep, "/");
  const destination = resolve(INIT_CWD, given);
  const tarball = join(destination, tarballName(readManifest(folder)));
  if (!existsSync(tarball)) throw new Error(`${tarball} is missing. Pack ${folder} with "npm pack".`);
  // If the build fails, a tarball of sources must not be left to pass for the real one.
  rmSync(tarball);
  await packLibrary(folder, destination);
  console.error("The tarball now holds the built package, in place of the sources that npm lists.");
}
