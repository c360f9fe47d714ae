import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkImports } from "./check-imports.ts";

function checkFiles(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), "quarters-imports-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [file, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, file)), { recursive: true });
    writeFileSync(join(root, file), code);
    writeFileSync(join(root, ...file.split("/").slice(0, 2), "package.json"), "{}");
  }
  return checkImports(root);
}

const check = (file: string, code: string) => checkFiles({ [file]: code });

/** Checks `files`, whose names are relative to the `src` of `place`. */
const checkSource = (place: string, files: Record<string, string>) =>
  checkFiles(Object.fromEntries(Object.entries(files).map(([file, code]) => [`${place}/src/${file}`, code])));

test.each([
  ["packages/store/src/a.ts", 'import { a } from "@quarters/schema";'],
  ["packages/lock/src/a.ts", 'import { a } from "@quarters/alarms";'],
  ["packages/schema/src/types/a.ts", 'import { z } from "zod";\nimport { b } from "../b.ts";'],
  ["packages/schema/src/a.ts", '/**\n * import { a } from "@quarters/sdk";\n */\n// import "@quarters/sdk";'],
  ["packages/schema/src/a.test.ts", 'import { a } from "@quarters/sdk";'],
  ["apps/gateway/test/kit.ts", 'import { a } from "@quarters/sdk";'],
])("%s may hold %j", (file, code) => {
  expect(check(file, code)).toEqual([]);
});

test.each([
  ["packages/schema/src/a.ts", 'import { a } from "@quarters/protocol";', "may import nothing of ours"],
  ["packages/sdk/src/a.ts", 'import type {\n  A,\n} from "@quarters/store";', "a.ts:3 imports @quarters/store"],
  ["packages/store/src/a.ts", 'export * from "@quarters/tenant/keys";', "may import schema, protocol"],
  ["packages/store/src/a.ts", 'import "@quarters/sdk";', "imports @quarters/sdk"],
  ["apps/cli/src/a.ts", 'const a = await import("@quarters/gateway");', "imports @quarters/gateway"],
  ["apps/dashboard/src/a.tsx", 'import { a } from "@quarters/tenant";', "imports @quarters/tenant"],
  ["packages/store/src/a.ts", 'import { a } from "../../schema/src/a.ts";', "may not leave packages/store"],
  ["packages/lock/src/a.ts", 'import { a } from "../../lock-two/a.ts";', "may not leave packages/lock"],
  ["packages/novel/src/a.ts", "", "packages/novel has no row"],
])("%s may not hold %j", (file, code, fault) => {
  expect(check(file, code)).toEqual([expect.stringContaining(fault)]);
});

const TWO_WAY = { "a/x.ts": 'import "../b/x.ts";', "b/y.ts": 'import "../a/y.ts";' };

test.each(["packages/store", "packages/tenant", "apps/gateway"])("the folders of %s may not form a circle", (place) => {
  expect(checkSource(place, TWO_WAY)).toEqual([expect.stringContaining("src/a -> src/b -> src/a")]);
});

test("the folders of other packages may form a circle", () => {
  expect(checkSource("packages/sdk", TWO_WAY)).toEqual([]);
});

test("a circle is named with a file and line for each edge, and counts types, subfolders and src itself", () => {
  const faults = checkSource("packages/store", {
    "index.ts": 'export * from "./a/deep/x.ts";',
    "a/deep/x.ts": '// A comment.\nimport type { B } from "../../b/x.ts";',
    "b/x.ts": 'import "../context.ts";\nimport "../names.ts";',
  });
  expect(faults.map((fault) => fault.split("\n"))).toEqual([
    [
      "The folders of packages/store/src import each other in a circle: src -> src/a -> src/b -> src",
      "  packages/store/src/index.ts:1 imports ./a/deep/x.ts",
      "  packages/store/src/a/deep/x.ts:2 imports ../../b/x.ts",
      "  packages/store/src/b/x.ts:1 imports ../context.ts (and 1 more)",
    ],
  ]);
});

test("separate circles are each reported once", () => {
  const files = { ...TWO_WAY, "c/x.ts": 'import "../a/x.ts";\nimport "../d/x.ts";', "d/x.ts": 'import "../c/x.ts";' };
  expect(checkSource("packages/store", files)).toEqual([
    expect.stringContaining("src/a -> src/b -> src/a"),
    expect.stringContaining("src/c -> src/d -> src/c"),
  ]);
});

test("two ways to one folder, imports within a folder and tests make no circle", () => {
  const faults = checkSource("packages/store", {
    "index.ts": 'import "./a/x.ts";\nimport "./b/x.ts";',
    "a/x.ts": 'import "../b/x.ts";\nimport "./deep/x.ts";',
    "a/deep/x.ts": 'import "../x.ts";',
    "b/x.test.ts": 'import "../index.ts";',
  });
  expect(faults).toEqual([]);
});
