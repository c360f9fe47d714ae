import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { checkImports } from "./check-imports.ts";

function check(file: string, code: string) {
  const root = mkdtempSync(join(tmpdir(), "quarters-imports-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), code);
  writeFileSync(join(root, ...file.split("/").slice(0, 2), "package.json"), "{}");
  return checkImports(root);
}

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
