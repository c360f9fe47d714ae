import { readFileSync } from "node:fs";
import { join } from "node:path";

/**
 * The path of a file that ships with Quarters, whatever the working directory. It must be in the root manifest's `files`.
 * The bundled command, in `dist/apps/cli`, is as far from the root as this source is.
 */
export function productFile(path: string): string {
  return join(import.meta.dirname, "../../..", path);
}

/** The manifest of the `quarters` package. */
export function ownManifest(): {
  version: string;
  devDependencies: Record<string, string>;
} {
  return JSON.parse(readFileSync(productFile("package.json"), "utf8"));
}
