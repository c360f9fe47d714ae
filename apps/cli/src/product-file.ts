import { join } from "node:path";

/** The path of a file that ships with Quarters, whatever the working directory. */
export function productFile(path: string): string {
  return join(import.meta.dirname, "../../..", path);
}
