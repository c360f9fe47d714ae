import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** @type {(...parts: string[]) => string} */
export const inRoot = (...parts) => join(ROOT, ...parts);

/**
 * The workspace's packages, as paths such as `packages/schema`.
 * @returns {string[]}
 */
export function workspaceFolders(root = ROOT) {
  return ["packages", "apps"]
    .filter((group) => existsSync(join(root, group)))
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, "package.json")));
}

/**
 * Every file under a folder, but for tests and what is installed or built. Paths are relative to the root.
 * @param {string} folder
 * @returns {string[]}
 */
export function sourceFiles(folder, root = ROOT) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (/^(\..*|node_modules|dist|test)$|\.test(-d)?\.\w+$/.test(entry.name)) return [];
    const path = `${folder}/${entry.name}`;
    return entry.isDirectory() ? sourceFiles(path, root) : [path];
  });
}

/**
 * Hashes names and contents. Modification times would not do: git sets them at every checkout.
 * @param {string[]} files
 * @returns {string}
 */
export function hashFiles(files) {
  const hash = createHash("sha256");
  for (const file of files.toSorted()) hash.update(`\0${file}\0`).update(readIfPresent(inRoot(file)));
  return hash.digest("hex");
}

/** @type {(path: string) => string} */
export function readIfPresent(path) {
  try {
    return readFileSync(path, "latin1");
  } catch (error) {
    if (/** @type {NodeJS.ErrnoException} */ (error).code === "ENOENT") return "";
    throw error;
  }
}
