import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { meter } from "./meter.ts";

/**
 * Writes the metered QuickJS that the sandbox imports, and returns its path. Call it before bundling or testing: a
 * Worker cannot compile WebAssembly from bytes, so this cannot wait until run time.
 *
 * @example
 * copyFileSync(buildEngine(), "dist/worker/quickjs.wasm");
 */
export function buildEngine(): string {
  const original = createRequire(import.meta.url).resolve("@jitl/quickjs-wasmfile-release-sync/wasm");
  const path = fileURLToPath(new URL("../dist/quickjs.wasm", import.meta.url));
  // Another process may be reading it.
  const tempPath = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(tempPath, meter(readFileSync(original)));
  renameSync(tempPath, path);
  return path;
}
