import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, type Plugin } from "esbuild";
import { buildDashboard } from "./build-dashboard.ts";
import { BUNDLE, bundleStamp } from "./lib/bundle.mjs";
import { ROOT } from "./lib/workspace.mjs";

const besideBundle: { path: string; contents: Uint8Array }[] = [];

/** A Worker takes WebAssembly only as a module of its own, so the sandbox's engine goes beside the bundle. */
const sandboxEngine: Plugin = {
  name: "sandbox-engine",
  setup(bundler) {
    bundler.onResolve({ filter: /\/quickjs\.wasm$/ }, async () => {
      const { buildEngine } = await import("../packages/sandbox/build/index.ts");
      besideBundle.push({ path: join(dirname(BUNDLE), "quickjs.wasm"), contents: readFileSync(buildEngine()) });
      return { path: "./quickjs.wasm", external: true };
    });
  },
};

/** A direct socket has no asset router in front of it, so the dashboard travels inside the Worker. */
const dashboardFiles: Plugin = {
  name: "dashboard-files",
  setup(bundler) {
    bundler.onLoad({ filter: /gateway[\\/]src[\\/]dashboard[\\/]files\.ts$/ }, async () => ({
      contents: `export default ${JSON.stringify(await buildDashboard())}`,
    }));
  },
};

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
  plugins: [sandboxEngine, dashboardFiles],
  write: false,
  logLevel: "warning",
}).catch((error: unknown) => {
  // esbuild has already printed the faults that it found in the sources.
  if (error instanceof Error && "errors" in error) process.exit(1);
  throw error;
});

// A server may be starting at this moment: it must read the old file or the new one, never half of one.
for (const { path, contents } of [...besideBundle, ...outputFiles]) {
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents);
  renameSync(draft, path);
}
