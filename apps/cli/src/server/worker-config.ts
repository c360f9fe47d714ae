import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { type ParseError, parse, printParseErrorCode } from "jsonc-parser";
import { CliError } from "../cli-error.ts";
import { productFile } from "../product-file.ts";

/** The parts of a wrangler.jsonc that the local server uses. */
export interface WorkerConfig {
  /** The bundle, as an absolute path. */
  main: string;
  compatibility_date: string;
  compatibility_flags?: string[];
  vars?: Record<string, string>;
  durable_objects?: { bindings: { name: string; class_name: string }[] };
  r2_buckets?: { binding: string }[];
  send_email?: { name: string }[];
}

/**
 * Reads a wrangler.jsonc, by default Quarters' own, so that the local server and a deployment share one description.
 *
 * @example
 * readWorkerConfig().compatibility_flags; // ["nodejs_compat"]
 */
export function readWorkerConfig(path: string = productFile("wrangler.jsonc")): WorkerConfig {
  const text = readFileSync(path, "utf8").replace(/^\uFEFF/, "");
  const errors: ParseError[] = [];
  const config: WorkerConfig = parse(text, errors, { allowTrailingComma: true });
  if (errors[0]) {
    const line = text.slice(0, errors[0].offset).split("\n").length;
    throw new CliError(`${path} has a syntax error on line ${line}: ${printParseErrorCode(errors[0].error)}.`);
  }
  return { ...config, main: resolve(dirname(path), config.main) };
}
