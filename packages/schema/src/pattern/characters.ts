import type { AST } from "@eslint-community/regexpp";
import { PatternError } from "./error.ts";
import { type CharTest, type Edge, NONE } from "./program.ts";

/** The flags in effect at a position in the pattern. */
export interface Flags {
  unicode: boolean;
  ignoreCase: boolean;
  dotAll: boolean;
  multiline: boolean;
}

/** Tests one character at a time with the native engine, which cannot hang on that. Caches the results for ASCII. */
export function charTest(source: string, flags: Flags): CharTest {
  let native: RegExp;
  try {
    native = new RegExp(
      `^(?:${source})$`,
      `${flags.unicode ? "u" : ""}${flags.ignoreCase ? "i" : ""}${flags.dotAll ? "s" : ""}`,
    );
  } catch (cause) {
    throw new PatternError(`This JavaScript engine does not support ${source}`, { cause });
  }
  const ascii = new Int8Array(128);
  return (code) => {
    if (code === NONE) return false;
    if (code >= 128) return native.test(String.fromCodePoint(code));
    ascii[code] ||= native.test(String.fromCharCode(code)) ? 1 : -1;
    return ascii[code] === 1;
  };
}

/** The source of a node that matches exactly one character and captures nothing of use, such as `(a|\d)`. */
export function singleCharacter(node: AST.Element, flags: Flags, captured: Map<AST.Node, number>): string | undefined {
  if (node.type === "CharacterClass" || node.type === "CharacterSet") return node.raw;
  if (node.type === "Character") {
    // Not `raw`: what an escape such as \1 means depends on the rest of the pattern.
    const hex = node.value.toString(16).padStart(4, "0");
    return flags.unicode ? `\\u{${hex}}` : `\\u${hex}`;
  }
  const plain = node.type === "Group" ? !node.modifiers : node.type === "CapturingGroup" && !captured.has(node);
  if (!plain || !("alternatives" in node)) return undefined;
  const sources = node.alternatives.map(({ elements: [first, second] }) =>
    first && !second ? singleCharacter(first, flags, captured) : undefined,
  );
  return sources.includes(undefined) ? undefined : sources.join("|");
}

/** The instruction for `^`, `$`, `\b` or `\B`. */
export function edge(node: AST.BoundaryAssertion, flags: Flags): Edge {
  if (node.kind === "word") {
    const isWord = charTest("\\w", flags);
    const { negate } = node;
    return { op: "edge", holds: (before, after) => (isWord(before) === isWord(after)) === negate };
  }
  const isEnd = (code: number): boolean =>
    code === NONE || (flags.multiline && (code === 0x0a || code === 0x0d || code === 0x2028 || code === 0x2029));
  return { op: "edge", holds: node.kind === "start" ? isEnd : (_, after) => isEnd(after) };
}
