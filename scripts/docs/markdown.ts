import { globSync, readFileSync } from "node:fs";
import { inRoot, ROOT } from "../lib/workspace.mjs";

/** A fenced block, or one command of a shell block with the comment lines that follow it. */
export interface Example {
  language: string;
  code: string;
  /** Where it starts in its page, from 1. */
  line: number;
}

const FENCED = /^[ \t]*(`{3,}|~{3,})(\w*).*\n([\s\S]*?)^[ \t]*\1/gm;
const COMMAND = /^[ \t]*[^#\s](?:.*[\\|]\n)*.*(?:\n#.*)*/gm;

const linesBefore = (text: string, index: number): number => text.slice(0, index).split("\n").length - 1;

/** Every Markdown file that a user reads, relative to the root. */
export function listPages(): string[] {
  const patterns = ["*.md", "docs/**/*.md", "{apps,examples,packages}/*/*.md", "bench/*.md"];
  return globSync(patterns, { cwd: ROOT }).sort();
}

/** A shell block is split, so that one command that cannot run in a test does not excuse its neighbours. */
export function parseExamples(markdown: string): Example[] {
  return [...markdown.matchAll(FENCED)].flatMap(({ 2: language = "", 3: code = "", index }) => {
    const line = linesBefore(markdown, index) + 2;
    if (language !== "sh") return [{ language, code, line }];
    return [...code.matchAll(COMMAND)].map((command) => ({
      language,
      code: command[0],
      line: line + linesBefore(code, command.index),
    }));
  });
}

/** A page without its fenced blocks, in which nothing is a link or a heading. */
export function withoutBlocks(markdown: string): string {
  return markdown.replace(FENCED, "");
}

export function readExamples(page: string): Example[] {
  return parseExamples(readFileSync(inRoot(page), "utf8"));
}

/** The value that an example's comment lines show, without what they leave out as `…`. */
export function shownValue({ code }: Example): unknown {
  const comment = [...code.matchAll(/^(?:\/\/|#)(.*)/gm)].map(([, text]) => text).join("");
  return JSON.parse(comment.replace(/,? …/g, "").replace(/([{,]\s*)(\w+):/g, '$1"$2":'));
}
