import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isObject, readSchema, type Schema } from "@quarters/schema";
import { QuartersError } from "@quarters/sdk";
import { CliError } from "../cli-error.ts";
import type { Values } from "../commands/define.ts";
import { bundleFunctions, type Track } from "./bundle.ts";
import { parseJson, readText } from "./json-file.ts";
import { loadDefault } from "./load-module.ts";

export const SCHEMA_FILES = ["quarters.schema.ts", "quarters.schema.json"] as const;
export const FUNCTIONS_FILES = ["quarters.functions.ts", "quarters.functions.js"] as const;

export const PROJECT_FLAGS = {
  schema: { value: "file", description: "The schema (quarters.schema.ts or .json)" },
  functions: { value: "file", description: "The functions (quarters.functions.ts or .js, beside the schema)" },
} as const;

type FlagValues = Values<typeof PROJECT_FLAGS>;

export interface SchemaFile {
  file: string;
  /** As written, but always an object with `entities`. */
  document: Record<string, unknown>;
  schema: Schema;
}

const untracked: Track = () => {};

export function isModule(file: string): boolean {
  return /\.[cm]?[jt]s$/.test(file);
}

function findOne(candidates: readonly string[], track: Track): string | undefined {
  for (const path of candidates) track(path);
  const found = candidates.filter((path) => existsSync(path));
  if (found.length > 1) throw new CliError(`There are both ${found.join(" and ")}. Keep one.`);
  return found[0];
}

/** Reads a document into the model, or fails as the server would. */
export function checkSchema(document: unknown, name: string): Schema {
  const { schema, faults } = readSchema(document);
  if (schema) return schema;
  const detail = `${name} is not a valid schema`;
  throw new QuartersError({ status: 422, code: "invalid", title: "Invalid", detail, errors: faults });
}

export async function readSchemaFile(flags: FlagValues, track = untracked): Promise<SchemaFile> {
  const file = findOne(flags.schema ? [flags.schema] : SCHEMA_FILES, track);
  if (!file) {
    const missing = flags.schema ?? `${SCHEMA_FILES.join(" or ")} here. Run "quarters init", or name one with --schema`;
    throw new CliError(`There is no ${missing}.`);
  }
  const value = isModule(file) ? await loadDefault(file, track) : parseJson(readText(file), file);
  // A single entity is wrapped in a list below, where this key is not allowed.
  if (isObject(value)) delete value.$schema;
  const schema = checkSchema(value, file);
  return { file, schema, document: isObject(value) && "entities" in value ? value : { entities: [value].flat() } };
}

/** The document to save: the schema, with the functions file bundled into it. */
export async function withFunctions(
  { file, document }: SchemaFile,
  flags: FlagValues,
  track = untracked,
): Promise<object> {
  const beside = FUNCTIONS_FILES.map((name) => join(dirname(file), name));
  const source = findOne(flags.functions ? [flags.functions] : beside, track);
  if (flags.functions && !source) throw new CliError(`There is no ${flags.functions}.`);
  if (!source) return document;
  if (document.functions !== undefined && !flags.functions) {
    // A file with another name, such as a pulled copy, is treated as self-contained.
    if (!SCHEMA_FILES.some((name) => name === basename(file))) return document;
    throw new CliError(`${file} has "functions" of its own, and there is also ${source}. Keep one.`);
  }
  return { ...document, functions: await bundleFunctions(source, track) };
}
