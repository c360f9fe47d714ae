import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { withoutBlocks } from "./markdown.ts";

const LINK = /\]\(([^)\s]+)/g;
const ABSOLUTE = /^[a-z][a-z\d+.-]*:/i;

/** The anchors that GitHub gives a page's headings. A repeated one is numbered. */
export function anchorsOf(markdown: string): string[] {
  const anchors: string[] = [];
  for (const [, heading = ""] of withoutBlocks(markdown).matchAll(/^#{1,6} +(.*\S)/gm)) {
    const slug = heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, "")
      .replaceAll(" ", "-");
    let anchor = slug;
    for (let count = 1; anchors.includes(anchor); count++) anchor = `${slug}-${count}`;
    anchors.push(anchor);
  }
  return anchors;
}

/** The relative links and images of `markdown`, standing at `path`, that lead to no file or to no heading. */
export function brokenLinks(markdown: string, path: string): string[] {
  const prose = withoutBlocks(markdown).replace(/`[^`\n]*`/g, "");
  const links = [...prose.matchAll(LINK)].map(([, link = ""]) => link).filter((link) => !ABSOLUTE.test(link));
  return links.filter((link) => {
    const [file, anchor] = link.split("#");
    if (!file) return !anchorsOf(markdown).includes(anchor ?? "");
    const target = resolve(dirname(path), file);
    if (!existsSync(target)) return true;
    return anchor !== undefined && target.endsWith(".md") && !anchorsOf(readFileSync(target, "utf8")).includes(anchor);
  });
}
