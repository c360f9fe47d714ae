import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { ROOT, sourceFiles, workspaceFolders } from "./lib/workspace.mjs";

const BELOW_TENANT = ["schema", "protocol", "store", "sandbox", "proxy-fetch", "lock", "alarms"];

/** Which of our packages each place may import. */
const MAY_IMPORT: Record<string, string[]> = {
  "packages/schema": [],
  "packages/protocol": [],
  "packages/store": ["schema", "protocol"],
  "packages/sandbox": [],
  "packages/alarms": [],
  "packages/proxy-fetch": ["alarms"],
  "packages/lock": ["alarms"],
  "packages/tenant": BELOW_TENANT,
  "packages/sdk": ["schema", "protocol"],
  "packages/testing": ["sdk"],
  "apps/gateway": [...BELOW_TENANT, "tenant"],
  "apps/dashboard": ["sdk", "schema"],
  "apps/cli": ["sdk", "schema"],
};

// Read from the text, because a bundler drops `import type`, which crosses a border just as much.
const COMMENT_LINE = /^[ \t]*(?:\/\/|\/\*(?!.*\*\/.)|\*(?=[ /]|$)).*$/gm;
const SPECIFIER = /\b(?:from|import|(?:import|require)\s*\()\s*(["'])([^"'\s]+)\1/g;

function fault(folder: string, allowed: string[], file: string, specifier: string): string | undefined {
  if (specifier.startsWith(".")) {
    const inside = `${posix.join(posix.dirname(file), specifier)}/`.startsWith(`${folder}/`);
    return inside ? undefined : `a relative import may not leave ${folder}`;
  }
  const name = /^@quarters\/([^/]+)/.exec(specifier)?.[1];
  if (!name || name === posix.basename(folder) || allowed.includes(name)) return undefined;
  return `${folder} may import ${allowed.join(", ") || "nothing of ours"}`;
}

/** Lists every import under `root` that runs the wrong way. Tests are exempt. */
export function checkImports(root: string): string[] {
  return workspaceFolders(root).flatMap((folder) => {
    const allowed = MAY_IMPORT[folder];
    if (!allowed) return [`${folder} has no row in scripts/check-imports.ts`];
    const files = sourceFiles(folder, root).filter((file) => /\.[cm]?[jt]sx?$/.test(file));
    return files.flatMap((file) => {
      const code = readFileSync(join(root, file), "utf8").replace(COMMENT_LINE, "");
      return [...code.matchAll(SPECIFIER)].flatMap(({ 2: specifier = "", index }) => {
        const reason = fault(folder, allowed, file, specifier);
        return reason ? [`${file}:${code.slice(0, index).split("\n").length} imports ${specifier}: ${reason}`] : [];
      });
    });
  });
}

if (import.meta.main) {
  const faults = checkImports(ROOT);
  console.log(faults.join("\n") || "Imports run one way.");
  if (faults.length > 0) process.exitCode = 1;
}
