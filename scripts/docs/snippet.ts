import { pathToFileURL } from "node:url";
import { transform } from "esbuild";
import { writeFile } from "./scratch.ts";

export type Variables = Record<string, unknown>;

const DECLARATION = /^(?:export )?(?:const|let|using|await using|function|class) (\{.*?\}|\[.*?\]|\w+)/gm;

/** The names that a snippet declares at its top level. */
function declaredNames(code: string): string[] {
  return [...code.matchAll(DECLARATION)].flatMap(([, pattern = ""]) => pattern.match(/\w+\b(?!:)/g) ?? []);
}

/** Of the variables on offer, those that a snippet mentions and does not declare. */
export function freeVariables(code: string, offered: Variables): Variables {
  const declared = declaredNames(code);
  const isFree = (name: string): boolean => !declared.includes(name) && new RegExp(`\\b${name}\\b`).test(code);
  return Object.fromEntries(Object.entries(offered).filter(([name]) => isFree(name)));
}

/**
 * Runs a snippet as an ES module in `file`, with `given` in scope. `inspect` gets what it declared, and is awaited as
 * its last statement, so whatever it holds with `using` is still open.
 */
export async function runSnippet(
  file: string,
  code: string,
  given: Variables,
  inspect: (declared: Variables) => unknown,
): Promise<void> {
  const key = Symbol.for(file);
  const link = `globalThis[Symbol.for(${JSON.stringify(file)})]`;
  const source = `const { ${Object.keys(given)} } = ${link}.given; ${code}\nawait ${link}.inspect({ ${declaredNames(code)} });`;
  writeFile(file, (await transform(source, { loader: "tsx" })).code);
  Reflect.set(globalThis, key, { given, inspect });
  try {
    await import(pathToFileURL(file).href);
  } finally {
    Reflect.deleteProperty(globalThis, key);
  }
}
