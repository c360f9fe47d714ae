import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { inRoot } from "../../lib/workspace.mjs";
import { anchorsOf, brokenLinks } from "../links.ts";
import { listPages } from "../markdown.ts";

test.for(listPages())("every relative link in %s leads somewhere", (page) => {
  expect(brokenLinks(readFileSync(inRoot(page), "utf8"), inRoot(page))).toEqual([]);
});

test.for<[string, string, string[]]>([
  ["a missing file", "[a](rest.md) [b](gone.md) ![c](gone.png)", ["gone.md", "gone.png"]],
  ["a missing heading elsewhere", "[a](rest.md#limits) [`b`](rest.md#gone)", ["rest.md#gone"]],
  ["a missing heading here", "# Here\n[a](#here) [b](#gone)", ["#gone"]],
  ["no heading in a block", "```sh\n# comment\n```\n[a](#comment)", ["#comment"]],
  ["no link in code, and no other site", "`[a](gone.md)`\n```\n[b](gone.md)\n```\n[c](https://example.com)", []],
])("the check finds %s", ([, markdown, broken]) => {
  expect(brokenLinks(markdown, inRoot("docs/page.md"))).toEqual(broken);
});

test("headings get GitHub's anchors", () => {
  const page = "# `onLoginRequired`\n## Hooks, webhooks\n## An app's [own](a.md) use\n## Limits\n### Limits";
  expect(anchorsOf(page)).toEqual(["onloginrequired", "hooks-webhooks", "an-apps-own-use", "limits", "limits-1"]);
});
