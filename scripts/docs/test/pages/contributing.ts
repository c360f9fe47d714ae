import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { inRoot } from "../../../lib/workspace.mjs";
import type { Checks } from "../page.ts";

const unindented = (code: string) => code.replace(/^ +/gm, "").trim();

export const contributing: Checks = {
  // Its examples are excerpts of the source, which other tests run.
  async "docs/contributing.md"(page) {
    const sources = {
      "summary:": "packages/protocol/src/routes/keys.ts",
      "writer.write": "packages/tenant/src/keys/commands.ts",
      "async delete": "packages/sdk/src/resources/keys.ts",
    };
    for (const [text, file] of Object.entries(sources)) {
      expect(unindented(readFileSync(inRoot(file), "utf8"))).toContain(unindented(page.code(text)));
    }
  },
};
