import { join } from "node:path";

/**
 * The path of a file that ships with Quarters, whatever the working directory. It must be in the root manifest's `files`.
 * The bundled command, in `dist/apps/cli`, is as far from the root as this source is.
 */
export function productFile(path: string): string {
  return join(import.meta.dirname, "../../..", path);
}
