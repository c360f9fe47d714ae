import { expect, test } from "vitest";
import { parseExamples } from "../markdown.ts";

test.for<[string, string, [string, number, string][]]>([
  ["a block", "Text\n\n```ts\na;\n\nb;\n```\n", [["ts", 4, "a;\n\nb;\n"]]],
  ["a block without a language", "```\na\n```", [["", 2, "a\n"]]],
  ["a block in a list", "1. Do\n   ~~~js title\n   a\n   ~~~", [["js", 3, "   a\n"]]],
  ["a block that shows a fence", "````md\n```ts\n```\n````", [["md", 2, "```ts\n```\n"]]],
  [
    "each command, with its further lines and its comment",
    "```sh\na \\\n  b |\n  c\n# 1\n\nd # e\n```",
    [
      ["sh", 2, "a \\\n  b |\n  c\n# 1"],
      ["sh", 7, "d # e"],
    ],
  ],
])("the guard sees %s", ([, markdown, expected]) => {
  expect(parseExamples(markdown).map(({ language, line, code }) => [language, line, code])).toEqual(expected);
});
