import { runNode } from "./steps.mjs";
import { hashFiles, inRoot, readIfPresent, sourceFiles, workspaceFolders } from "./workspace.mjs";

export const BUNDLE = inRoot("dist/worker/index.js");

/**
 * The first line of a bundle built from today's sources. In a file of its own, the stamp of one build could end up
 * beside the bundle of another that ran at the same time.
 * @returns {string}
 */
export function bundleStamp() {
  const sources = workspaceFolders().flatMap((folder) => sourceFiles(folder));
  return `// Quarters, built from ${hashFiles([...sources, "pnpm-lock.yaml", "tsconfig.base.json", "scripts/build.ts"])}`;
}

/** @type {() => Promise<void>} Builds the Worker, unless its sources are unchanged. */
export async function ensureBuilt() {
  if (readIfPresent(BUNDLE).startsWith(bundleStamp())) return;
  console.error("Building the Worker…");
  await runNode([inRoot("scripts/build.ts")]);
}
