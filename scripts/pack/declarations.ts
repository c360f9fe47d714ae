import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { inRoot, ROOT, sourceFiles } from "../lib/workspace.mjs";
import { INLINED, packageOf, readManifest } from "./manifest.ts";

/** A comment, which stays as it is, or an import's specifier. */
const SPECIFIER = /\/\*[\s\S]*?\*\/|(\bfrom |\bimport[ (])"([^"]+)"/g;

/** The source file behind each specifier of the inlined packages. */
const inlinedEntries = new Map(
  INLINED.flatMap((folder) => {
    const { name, exports } = readManifest(folder);
    return Object.entries(exports).map(([path, file]) => [posix.join(name, path), posix.join(folder, file)] as const);
  }),
);

/** Where the types of a source file go, as `sdk/index.d.ts` for `packages/sdk/src/index.ts`. */
export function declarationPath(source: string): string {
  return source.replace(/^\w+\/([\w-]+)\/src\//, "$1/").replace(/\.ts$/, ".d.ts");
}

function emit(folder: string, scratch: string): void {
  const config = {
    extends: inRoot(folder, "tsconfig.json"),
    // `npm run typecheck` does the checking.
    compilerOptions: { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true },
    files: [folder, ...INLINED]
      .flatMap((each) => sourceFiles(`${each}/src`).map((file) => inRoot(file)))
      .filter((file) => file.endsWith(".ts")),
    include: [],
  };
  writeFileSync(join(scratch, "tsconfig.json"), JSON.stringify(config));
  const args = [inRoot("node_modules/typescript/bin/tsc"), "-p", scratch, "--rootDir", ROOT, "--outDir", scratch];
  execFileSync(process.execPath, args, { stdio: ["ignore", 2, 2] });
}

/** Writes the types of a package's entry files, and all that they lead to. Gives the packages that they still import. */
export function writeDeclarations(folder: string, entries: string[], out: string): Set<string> {
  // Inside the package, where the compiler finds the package's `types`.
  mkdirSync(inRoot(folder, "dist"), { recursive: true });
  const scratch = mkdtempSync(inRoot(folder, "dist/types-"));
  const sources = new Set(entries);
  const imported = new Set<string>();
  try {
    emit(folder, scratch);
    for (const source of sources) {
      const path = declarationPath(source);
      const emitted = readFileSync(join(scratch, source.replace(/\.ts$/, ".d.ts")), "utf8");
      const text = emitted.replace(SPECIFIER, (whole, keyword?: string, specifier?: string) => {
        if (!specifier) return whole;
        const isRelative = specifier.startsWith(".");
        const target = isRelative ? posix.join(posix.dirname(source), specifier) : inlinedEntries.get(specifier);
        const name = packageOf(specifier);
        if (!target) {
          if (name) imported.add(name);
          return whole;
        }
        sources.add(target);
        const relative = posix.relative(posix.dirname(path), declarationPath(target)).replace(/\.d\.ts$/, ".js");
        return `${keyword}"${relative.startsWith(".") ? "" : "./"}${relative}"`;
      });
      // So that a project need not choose the newest `lib` for the sake of `using`.
      const lib = /Disposable\b|Symbol\.(asyncD|d)ispose/.test(text)
        ? '/// <reference lib="esnext.disposable" />\n'
        : "";
      mkdirSync(dirname(join(out, path)), { recursive: true });
      writeFileSync(join(out, path), lib + text);
    }
    return imported;
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
