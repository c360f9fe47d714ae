// Builds what the `quarters` package holds beside the Worker. The root manifest's `files` lists the same paths.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { generateDocumentSchema } from "../../packages/schema/src/index.ts";
import { inRoot, ROOT } from "../lib/workspace.mjs";
import { writeDeclarations } from "./declarations.ts";
import { packLibrary } from "./library.ts";
import { readManifest } from "./manifest.ts";

const ENTRY = "apps/cli/src/package-entry.ts";

for (const folder of ["dist/apps", "dist/types", "dist/packages"]) {
  rmSync(inRoot(folder), { recursive: true, force: true });
  mkdirSync(inRoot(folder), { recursive: true });
}

await build({
  absWorkingDir: ROOT,
  entryPoints: { main: "apps/cli/src/main.ts", index: ENTRY },
  // See apps/cli/src/product-file.ts.
  outdir: "dist/apps/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node22",
  // jsonc-parser's `main` loads its parts in a way that a bundler cannot follow.
  mainFields: ["module", "main"],
  external: Object.keys(readManifest(".").dependencies ?? {}),
  logLevel: "warning",
});
writeDeclarations("apps/cli", [ENTRY], inRoot("dist/types"));

writeFileSync(inRoot("dist/schema.json"), `${JSON.stringify(generateDocumentSchema(), null, 2)}\n`);

// `quarters init` gives these to a new project.
for (const folder of ["packages/sdk", "packages/testing"]) await packLibrary(folder, inRoot("dist/packages"));
