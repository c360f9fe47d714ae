import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { build } from "esbuild";
import { BUNDLE, bundleStamp } from "./lib/bundle.mjs";
import { ROOT } from "./lib/workspace.mjs";

const { outputFiles } = await build({
  absWorkingDir: ROOT,
  entryPoints: ["apps/gateway/src/index.ts"],
  outfile: BUNDLE,
  bundle: true,
  format: "esm",
  target: "es2024",
  conditions: ["workerd", "worker", "browser"],
  external: ["cloudflare:*", "node:*"],
  banner: { js: bundleStamp() },
  write: false,
  logLevel: "warning",
}).catch((error: unknown) => {
  // esbuild has already printed the faults that it found in the sources.
  if (error instanceof Error && "errors" in error) process.exit(1);
  throw error;
});

// A server may be starting at this moment: it must read the old file or the new one, never half of one.
for (const { path, contents } of outputFiles) {
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents);
  renameSync(draft, path);
}
