import { spawnSync } from "node:child_process";
import { globSync } from "node:fs";
import { join } from "node:path";
import { inRoot } from "../lib/workspace.mjs";
import { writeFile } from "./scratch.ts";

/** The globals of a browser and of a Worker clash, so each has a run of `tsc`. It is also the ending of the files. */
export type Runtime = "web" | "worker";

const OPTIONS = {
  web: { lib: ["esnext", "dom"], types: ["node"] },
  worker: { lib: ["esnext"], types: ["@cloudflare/workers-types"] },
};

/** The type to declare for a variable that a snippet assumes. */
export function typeOf(value: unknown): string {
  if (typeof value === "string") return "string";
  if (value instanceof File) return "File";
  if (value instanceof Request) return "Request";
  if (value instanceof Object && "connectionState" in value) return 'import("@quarters/sdk").Quarters<Schema>';
  if (value instanceof Object && "visitor" in value) return 'import("@quarters/testing").TestTenant<Schema>';
  return "any";
}

/** Checks every `*.<runtime>.ts` under a folder, and gives their number and their faults. */
export function checkTypes(folder: string, runtime: Runtime): { checked: number; faults: string[] } {
  const files = globSync(`*/*.${runtime}.ts`, { cwd: folder });
  const config = join(folder, `tsconfig.${runtime}.json`);
  const compilerOptions = { ...OPTIONS[runtime], noUnusedLocals: false, noUnusedParameters: false };
  writeFile(config, { extends: inRoot("tsconfig.base.json"), compilerOptions, files, include: [] });
  const args = [inRoot("node_modules/typescript/bin/tsc"), "--project", config, "--pretty", "false"];
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  const faults = status === 0 ? [] : `${stdout}${stderr}`.trim().split(/\n(?=\S)/);
  // Our packages come in as source, which `npm run typecheck` judges, each against its own globals.
  return { checked: files.length, faults: faults.filter((fault) => !fault.startsWith("../")) };
}
