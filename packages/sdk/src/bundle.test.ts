import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { expect, test } from "vitest";

test("the core is under 15 kB gzipped, and loads validation apart", async () => {
  const { outputFiles, metafile } = await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: ["index.ts"],
    outdir: "out",
    format: "esm",
    platform: "browser",
    bundle: true,
    splitting: true,
    minify: true,
    metafile: true,
    write: false,
  });
  const core = new Set(["out/index.js"]);
  for (const name of core) {
    for (const { path, kind } of metafile.outputs[name]!.imports) if (kind === "import-statement") core.add(path);
  }
  const files = outputFiles.filter(({ path }) => [...core].some((name) => path.endsWith(name.slice("out".length))));
  expect(files).toHaveLength(core.size);
  expect(files.reduce((bytes, { contents }) => bytes + gzipSync(contents).length, 0)).toBeLessThan(15_000);
  const sources = [...core].flatMap((name) => Object.keys(metafile.outputs[name]!.inputs));
  expect(sources.filter((path) => /zod|\/shapes\/|schema\/src\//.test(path))).toEqual([]);
});
