import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { inRoot } from "../lib/workspace.mjs";

/** What the examples import, and the folder whose `node_modules` has it. */
const BORROWED = {
  "@cloudflare": ".",
  "@types": ".",
  vitest: ".",
  "@modelcontextprotocol/client": "apps/gateway",
  standardwebhooks: "apps/gateway",
  "openapi-fetch": "apps/cli",
};
const OURS = ["sdk", "testing", "alarms", "lock", "proxy-fetch"];
const PROGRAMS = {
  quarters: "apps/cli/src/main.ts",
  "openapi-typescript": "apps/cli/node_modules/openapi-typescript/bin/cli.js",
};

export function writeFile(path: string, content: string | object, mode?: number): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content), { mode });
}

/** A reader's project, outside the workspace, with Quarters and the examples' other imports installed as links. */
export class Scratch {
  readonly path = realpathSync(mkdtempSync(join(tmpdir(), "quarters-docs-")));

  constructor() {
    const installed = (name: string): string => join(this.path, "node_modules", name);
    const link = (name: string, target: string): void => {
      mkdirSync(dirname(installed(name)), { recursive: true });
      symlinkSync(target, installed(name));
    };
    writeFile(join(this.path, "package.json"), { private: true, type: "module" });
    for (const [name, folder] of Object.entries(BORROWED)) link(name, inRoot(folder, "node_modules", name));
    for (const name of OURS) link(`@quarters/${name}`, inRoot("packages", name));
    // The root manifest points into dist, which only `npm pack` fills.
    writeFile(installed("quarters/package.json"), { type: "module", exports: "./index.ts" });
    link("quarters/index.ts", inRoot("apps/cli/src/package-entry.ts"));
    for (const [name, script] of Object.entries(PROGRAMS)) {
      writeFile(installed(`.bin/${name}`), `#!/bin/sh\nexec "${process.execPath}" "${inRoot(script)}" "$@"\n`, 0o755);
    }
  }

  remove(): void {
    rmSync(this.path, { recursive: true, force: true, maxRetries: 5 });
  }
}
