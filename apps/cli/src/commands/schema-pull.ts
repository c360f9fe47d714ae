import { existsSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { stringifyExact } from "@quarters/schema";
import { applyEdits, format } from "jsonc-parser";
import { writeAtomic } from "../atomic-write.ts";
import { CliError } from "../cli-error.ts";
import { BRANCH_FLAGS, connect } from "../connection.ts";
import { parseJson, readText } from "../project/json-file.ts";
import { FUNCTIONS_FILES, isModule, SCHEMA_FILES } from "../project/project.ts";
import { confirm, YES } from "../terminal/confirm.ts";
import { defineCommand, wholeNumber } from "./define.ts";

/** `JSON.stringify` indents, but cannot write a bound past 2^53. */
function indented(document: object): string {
  const text = stringifyExact(document);
  return `${applyEdits(text, format(text, undefined, { insertSpaces: true, tabSize: 2, eol: "\n" }))}\n`;
}

/** Preserves the `$schema` key, which editors use for completion, from the file about to be replaced. */
function editorHint(): object {
  try {
    const { $schema } = parseJson(readText(SCHEMA_FILES[1]), SCHEMA_FILES[1]) as { $schema?: string };
    return { $schema };
  } catch {
    return {};
  }
}

/** The text of each file, or `undefined` for a file to delete. */
function projectFiles({ functions, ...document }: Record<string, unknown>): [string, string | undefined][] {
  const conflicting = [SCHEMA_FILES[0], FUNCTIONS_FILES[0]].find((file) => existsSync(file));
  if (conflicting)
    throw new CliError(`This project has ${conflicting}, which a pull cannot write. Name another file with --out.`);
  return [
    [SCHEMA_FILES[1], indented({ ...editorHint(), ...document })],
    [FUNCTIONS_FILES[1], functions as string | undefined],
  ];
}

export const pull = defineCommand({
  name: "schema pull",
  summary: "Write the server's schema to quarters.schema.json and quarters.functions.js",
  flags: {
    out: { value: "file", description: "Write one JSON file instead, with the functions in it; - prints it" },
    version: { value: "number", description: "An earlier version" },
    ...YES,
    ...BRANCH_FLAGS,
  },
  async run({ flags, out }) {
    const version = wholeNumber("version", flags.version);
    if (isModule(flags.out ?? "")) throw new CliError("A pull writes JSON. Name the file .json.", "usage");
    const source = await (await connect(flags)).admin.schema.source({ version });
    if (flags.out === "-") return writeAtomic("-", indented(source));
    const files = new Map(flags.out ? [[flags.out, indented(source)]] : projectFiles(source));
    const isProjectFile = (name: string): boolean => !flags.out || basename(name) === SCHEMA_FILES[1];
    const present = [...files.keys()].filter((name) => isProjectFile(name) && existsSync(name));
    const removed = present.filter((name) => files.get(name) === undefined);
    const steps = present.map((name) => `${removed.includes(name) ? "removes" : "replaces"} ${name}`);
    if (steps.length > 0 && !flags.yes) await confirm(`This ${steps.join(" and ")}.`, "add --yes");
    const names: string[] = [];
    for (const [name, text] of files) {
      if (text === undefined) continue;
      await writeAtomic(name, text);
      names.push(name);
    }
    for (const name of removed) rmSync(name);
    const gone = removed.map((name) => ` Removed ${name}, since the tenant has no functions.`).join("");
    out.result({ files: names, removed }, `Wrote ${names.join(" and ")}.${gone}`);
  },
});
