import { dirname, relative, resolve } from "node:path";
import type { BuildFailure, BuildOptions, Message, Plugin } from "esbuild";
import { CliError, messageOf } from "../cli-error.ts";
import { readText } from "./json-file.ts";

/** Called with each path that the result depends on, before it is read. */
export type Track = (path: string) => void;

/** `defineSchema` only affects types, so a project can push its schema without the SDK installed. */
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

/** Bundles a file and its imports into one ES module. Each error is reported with its file, line and column. */
export async function bundle(
  file: string,
  track: Track,
  options: BuildOptions,
): Promise<{ code: string; inputs: number }> {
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
    // Creating the file fixes a missing import and changes its folder, so watch the folders.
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
