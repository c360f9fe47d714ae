import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { BUNDLE } from "../../../scripts/lib/bundle.mjs";

test("the production bundle has nothing of the testing kit", () => {
  const bundle = readFileSync(BUNDLE, "utf8");
  // esbuild heads each module with its path, which this proves.
  expect(bundle.includes("// packages/tenant/src/")).toBe(true);
  const traces = ["packages/testing", "@quarters/testing/", "cloudflare:test", "tough-cookie", "createTestingClient"];
  expect(traces.filter((trace) => bundle.includes(trace))).toEqual([]);
});
