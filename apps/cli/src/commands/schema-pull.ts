import { existsSync } from "node:fs";
import { stringifyExact } from "@quarters/schema";
import { applyEdits, format } from "jsonc-parser";
import { CliError } from "../cli-error.ts";
import { BRANCH_FLAGS, connect } from "../connection.ts";
import { FUNCTIONS_FILES, SCHEMA_FILES } from "../project/project.ts";
import { confirm, YES } from "../terminal/confirm.ts";
import { writeWhole } from "../whole-file.ts";
import { defineCommand, wholeNumber } from "./define.ts";

/** `JSON.stringify` indents, but cannot write a bound past 2^53. */
function indented(document: object): string {
  const text = stringifyExact(document);
  return `${applyEdits(text, format(text, undefined, { insertSpaces: true, tabSize: 2, eol: "\n" }))}\n`;
}

function projectFiles({ functions, ...document }: Record<string, unknown>): [string, string][] {
  const rival = [SCHEMA_FILES[0], FUNCTIONS_FILES[0]].find((file) => existsSync(file));
  if (rival) throw new CliError(`This project has ${rival}, which a pull cannot write. Name another file with --out.`);
  const files: [string, string][] = [[SCHEMA_FILES[1], indented(document)]];
  if (typeof functions === "string") files.push([FUNCTIONS_FILES[1], functions]);
  return files;
}

export const pull = defineCommand({
  name: "schema pull",
  summary: "Write the server's schema to quarters.schema.json and quarters.functions.js",
  flags: {
    out: { value: "file", about: "Write one JSON file instead, with the functions in it; - prints it" },
    version: { value: "number", about: "An earlier version" },
    ...YES,
    ...BRANCH_FLAGS,
  },
  async run({ flags, out }) {
    const version = wholeNumber("version", flags.version);
    const source = await (await connect(flags)).admin.schema.source({ version });
    if (flags.out === "-") return writeWhole("-", indented(source));
    const files = new Map(flags.out ? [[flags.out, indented(source)]] : projectFiles(source));
    const names = [...files.keys()];
    const present = flags.out ? [] : names.filter((name) => existsSync(name));
    if (present.length > 0 && !flags.yes) await confirm(`This replaces ${present.join(" and ")}.`, "add --yes");
    for (const [name, text] of files) await writeWhole(name, text);
    out.result({ files: names }, `Wrote ${names.join(" and ")}.`);
  },
});
