import { dirname, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import type { BuildFailure, BuildOptions, Message, Plugin } from "esbuild";
import { CliError, messageOf } from "../cli-error.ts";
import { readText } from "./json-file.ts";

/** Hears of each path that the result depends on, before it is read. */
export type Track = (path: string) => void;

const LOAD_SECONDS = 10;
const INLINE_FUNCTION = " is a function. Export it from quarters.functions.ts, and give its name here, as text";

/** `defineSchema` only keeps types, so a project needs no SDK installed to push its schema. */
const sdkFallback: Plugin = {
  name: "sdk-fallback",
  setup(build) {
    build.onResolve({ filter: /^@quarters\/sdk$/ }, async ({ path, kind, resolveDir, pluginData }) => {
      if (pluginData) return undefined;
      const installed = await build.resolve(path, { kind, resolveDir, pluginData: true });
      return installed.errors.length > 0 ? { path, namespace: "fallback" } : undefined;
    });
    build.onLoad({ filter: /./, namespace: "fallback" }, () => ({ contents: "export const defineSchema = (d) => d;" }));
  },
};

async function bundle(file: string, track: Track, options: BuildOptions): Promise<{ code: string; inputs: number }> {
  const folder = dirname(resolve(file));
  const searched = new Set([folder]);
  const tracker: Plugin = {
    name: "track",
    setup(build) {
      build.onResolve(
        { filter: /^\./ },
        ({ resolveDir, path }) => void searched.add(dirname(resolve(resolveDir, path))),
      );
      build.onLoad({ filter: /./, namespace: "file" }, ({ path }) => {
        if (!/[\\/]node_modules[\\/]/.test(path)) track(path);
        return undefined;
      });
    },
  };
  const { build } = await import("esbuild");
  try {
    const { outputFiles, metafile } = await build({
      ...options,
      // Paths in the bundle's comments must not depend on where the command was run.
      absWorkingDir: folder,
      bundle: true,
      format: "esm",
      charset: "utf8",
      write: false,
      metafile: true,
      logLevel: "silent",
      plugins: [tracker, sdkFallback],
    });
    return { code: outputFiles[0]?.text ?? "", inputs: Object.keys(metafile.inputs).length };
  } catch (error) {
    // A missing import is put right by a new file, which changes its folder.
    for (const path of searched) track(path);
    const line = ({ location: at, text }: Message): string =>
      `${at ? `${relative(".", resolve(folder, at.file))}:${at.line}:${at.column + 1}` : file}: ${text}`;
    throw new CliError((error as Partial<BuildFailure>).errors?.map(line).join("\n") ?? messageOf(error));
  }
}

/** The functions and all that they import, as the one module that a schema holds. */
export async function bundleFunctions(file: string, track: Track): Promise<string> {
  const { code, inputs } = await bundle(file, track, {
    entryPoints: [resolve(file)],
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2023",
  });
  // Plain JavaScript keeps its line numbers, and what `schema pull` wrote is pushed back unchanged.
  return inputs === 1 && /\.m?js$/.test(file) ? readText(file) : code;
}

/** Runs a module and gives its default export. In a thread, so that an endless loop or an exit ends only that. */
export async function loadDefault(file: string, track: Track): Promise<unknown> {
  const path = resolve(file);
  const [url, folder] = [JSON.stringify(pathToFileURL(path)), dirname(path)];
  const contents = `import value from ${JSON.stringify(path)}; import { parentPort } from "node:worker_threads";
    const findFunction = (member, path) => typeof member === "function" ? path
      : Object.entries(typeof member === "object" && path.length < 1000 && member || {})
        .reduce((found, [key, inner]) => found ?? findFunction(inner, path + "." + key), undefined);
    try {
      parentPort.postMessage(value);
    } catch (error) {
      const path = findFunction(value, "schema");
      throw new Error(path ? path + ${JSON.stringify(INLINE_FUNCTION)} : error.message);
    }`;
  const { code } = await bundle(file, track, {
    stdin: { contents, resolveDir: folder, sourcefile: path.concat(" (its default export)") },
    platform: "node",
    // The later of two equal keys would win without a word, and one of them may be `permissions`.
    logOverride: { "duplicate-object-key": "error" },
    define: { "import.meta.url": url, "import.meta.dirname": JSON.stringify(folder) },
    banner: { js: `const require = process.getBuiltinModule("node:module").createRequire(${url});` },
  });
  const worker = new Worker(new URL(`data:text/javascript,${encodeURIComponent(code)}`), { stdout: true });
  worker.stdout.on("data", (chunk) => process.stderr.write(chunk));
  let timer: NodeJS.Timeout | undefined;
  try {
    return await new Promise((done, fail) => {
      timer = setTimeout(() => fail(new Error(`it ran for more than ${LOAD_SECONDS} seconds`)), LOAD_SECONDS * 1000);
      worker.once("message", done).once("error", fail);
      worker.once("exit", () => fail(new Error("it ended without giving a schema")));
    });
  } catch (error) {
    throw new CliError(`${file} did not load: ${messageOf(error).slice(0, 1000)}`);
  } finally {
    clearTimeout(timer);
    await worker.terminate();
  }
}
