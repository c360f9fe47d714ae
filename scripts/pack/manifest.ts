import { readFileSync } from "node:fs";
import { inRoot } from "../lib/workspace.mjs";

export interface Manifest {
  name: string;
  version: string;
  exports: Record<string, string>;
  dependencies?: Record<string, string>;
  peerDependencies?: Record<string, string>;
  [field: string]: unknown;
}

/** Packages that are never installed on their own: their code and types go into whatever uses them. */
export const INLINED = ["packages/protocol", "packages/schema"];

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(inRoot(folder, "package.json"), "utf8"));
}

/** `zod` for `zod/v4/core`. Nothing for a relative path or a runtime's own module. */
export function packageOf(specifier: string): string | undefined {
  return /^(?:@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(specifier)?.[0];
}

/** As `npm pack` names it. */
export function tarballName({ name, version }: Manifest): string {
  return `${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
}
