import { existsSync, readFileSync } from "node:fs";
import { generateTypes } from "@quarters/schema";
import { completeManifest } from "../init/manifest.ts";
import { ProjectWriter, pathExists } from "../init/project-writer.ts";
import { productFile } from "../product-file.ts";
import { readText } from "../project/json-file.ts";
import { checkSchema, FUNCTIONS_FILES, SCHEMA_FILES } from "../project/project.ts";
import { TYPES_FILE } from "../project/types-file.ts";
import { columns } from "../terminal/output.ts";
import { defineCommand } from "./define.ts";

/** `.quarters` holds the keys. */
const IGNORED = ["node_modules", ".quarters", ".wrangler"];

const NEXT = `Next:
  npm install
  npm test
  npx quarters dev`;

const starter = (name: string): string => readFileSync(productFile(`examples/starter/${name}`), "utf8");

function ignoreState(writer: ProjectWriter): void {
  const text = existsSync(".gitignore") ? readText(".gitignore") : "";
  const listed = text.split("\n").map((line) => line.trim().replace(/^\/|\/$/g, ""));
  const lines = IGNORED.filter((name) => !listed.includes(name)).map((name) => `${name}/\n`);
  if (lines.length > 0) writer.extend(".gitignore", `${text}${/[^\n]$/.test(text) ? "\n" : ""}${lines.join("")}`);
}

function writeExample(writer: ProjectWriter, format: "ts" | "json"): void {
  // The example's files depend on each other, and would not match a project's own schema or functions.
  const own = [...SCHEMA_FILES, ...FUNCTIONS_FILES].filter(pathExists);
  writer.kept.push(...own);
  if (own.length > 0) return;
  for (const name of [`quarters.schema.${format}`, "quarters.functions.ts", "quarters.test.ts"]) {
    writer.file(name, starter(name));
  }
  writer.file(TYPES_FILE, generateTypes(checkSchema(JSON.parse(starter("quarters.schema.json")), "The starter")));
}

export const init = defineCommand({
  name: "init",
  summary: "Write a starter project in this folder, keeping whatever is there",
  flags: { format: { choices: ["ts", "json"], description: "The schema's language (ts)" } },
  async run({ flags, out }) {
    const writer = new ProjectWriter();
    // First, because a damaged package.json should stop everything.
    completeManifest(writer);
    writeExample(writer, flags.format ?? "ts");
    writer.file("tsconfig.json", starter("tsconfig.json"));
    ignoreState(writer);
    const { created, extended, kept } = writer;
    const rows = Object.entries({ Created: created, "Added to": extended, Kept: kept }).flatMap(([verb, paths]) =>
      paths.map((path) => [verb, path]),
    );
    out.result({ created, extended, kept }, `${columns(rows)}\n\n${NEXT}`);
  },
});
