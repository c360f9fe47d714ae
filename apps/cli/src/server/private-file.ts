import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { CliError, codeOf, messageOf } from "../cli-error.ts";

/**
 * Reads a JSON file of named strings, or returns `undefined` if it is missing. A corrupt file is never replaced: it
 * throws an error that includes `remedy`.
 */
export function readPrivateFile<Name extends string>(
  path: string,
  names: readonly Name[],
  remedy: string,
): Record<Name, string> | undefined {
  let text: string;
  try {
    text = readFileSync(path, "utf8");
  } catch (error) {
    if (codeOf(error) === "ENOENT") return undefined;
    throw new CliError(`Cannot read ${path} (${messageOf(error)}).`);
  }
  try {
    const values = JSON.parse(text);
    if (names.every((name) => typeof values[name] === "string")) return values;
  } catch {
    // The parser's message would quote the secrets.
  }
  throw new CliError(`${path} is damaged: it must be a JSON object with ${names.join(", ")}. ${remedy}`);
}

/** Atomically writes a JSON file that only its owner can read. */
export function writePrivateFile(path: string, values: Record<string, string>): void {
  try {
    writeFileSync(`${path}.tmp`, `${JSON.stringify(values, null, 2)}\n`, { mode: 0o600, flush: true });
    renameSync(`${path}.tmp`, path);
  } catch (error) {
    throw new CliError(`Cannot write ${path} (${messageOf(error)}).`);
  }
}
