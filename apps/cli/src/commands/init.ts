import { existsSync, readFileSync } from "node:fs";
import { generateTypes } from "@quarters/schema";
import { Additions, isTaken } from "../init/additions.ts";
import { completeManifest } from "../init/manifest.ts";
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

function ignoreState(additions: Additions): void {
  const text = existsSync(".gitignore") ? readText(".gitignore") : "";
  const listed = text.split("\n").map((line) => line.trim().replace(/^\/|\/$/g, ""));
  const lines = IGNORED.filter((name) => !listed.includes(name)).map((name) => `${name}/\n`);
  if (lines.length > 0) additions.extend(".gitignore", `${text}${/[^\n]$/.test(text) ? "\n" : ""}${lines.join("")}`);
}

function writeExample(additions: Additions, format: "ts" | "json"): void {
  // The example's files need each other, and would not fit a project's own schema or functions.
  const own = [...SCHEMA_FILES, ...FUNCTIONS_FILES].filter(isTaken);
  additions.kept.push(...own);
  if (own.length > 0) return;
  for (const name of [`quarters.schema.${format}`, "quarters.functions.ts", "quarters.test.ts"]) {
    additions.file(name, starter(name));
  }
  additions.file(TYPES_FILE, generateTypes(checkSchema(JSON.parse(starter("quarters.schema.json")), "The starter")));
}

export const init = defineCommand({
  name: "init",
  summary: "Write a starter project in this folder, keeping whatever is there",
  flags: { format: { choices: ["ts", "json"], about: "The schema's language (ts)" } },
  async run({ flags, out }) {
    const additions = new Additions();
    // First, because a damaged package.json should stop everything.
    completeManifest(additions);
    writeExample(additions, flags.format ?? "ts");
    additions.file("tsconfig.json", starter("tsconfig.json"));
    ignoreState(additions);
    const { created, extended, kept } = additions;
    const rows = Object.entries({ Created: created, "Added to": extended, Kept: kept }).flatMap(([verb, paths]) =>
      paths.map((path) => [verb, path]),
    );
    out.result({ created, extended, kept }, `${columns(rows)}\n\n${NEXT}`);
  },
});
