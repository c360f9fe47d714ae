import { readFileSync, statSync } from "node:fs";
import { type Node, type ParseError, parseTree, printParseErrorCode } from "jsonc-parser";
import { CliError, messageOf } from "../cli-error.ts";

const MAX_BYTES = 16 * 1024 * 1024;
const MAX_DEPTH = 100;

/** Without a byte-order mark, UTF-16 is detected by the zero byte of the first character, which is ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xfe || first === 0) return "utf-16be";
  return first === 0xff || second === 0 ? "utf-16le" : "utf-8";
}

/** Reads UTF-8 or UTF-16, and drops a byte-order mark. */
export function readText(path: string): string {
  try {
    if (statSync(path).size > MAX_BYTES) throw new Error("it is larger than 16 MB");
    const content = readFileSync(path);
    return new TextDecoder(encodingOf(content), { fatal: true }).decode(content);
  } catch (error) {
    throw new CliError(`Cannot read ${path} (${messageOf(error)}).`);
  }
}

/** Parses JSON with comments and trailing commas. A whole number past 2^53 becomes a `bigint`. */
export function parseJson(text: string, name: string): unknown {
  function errorAt(offset: number, message: string): CliError {
    const lines = text.slice(0, offset).split(/\r\n?|\n/);
    return new CliError(`${name}:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}: ${message}`);
  }

  function read({ type, value, offset, length, children = [] }: Node, depth: number): unknown {
    if (depth > MAX_DEPTH) throw errorAt(offset, `nested more than ${MAX_DEPTH} levels deep`);
    if (type === "array") return children.map((child) => read(child, depth + 1));
    if (type === "object") {
      const members = new Map<string, unknown>();
      for (const [key, member] of children.map((child) => child.children as [Node, Node])) {
        // The later key would silently win, and losing an entity drops its data.
        if (members.has(key.value)) throw errorAt(key.offset, `the key "${key.value}" is given twice`);
        members.set(key.value, read(member, depth + 1));
      }
      return Object.fromEntries(members);
    }
    const source = text.slice(offset, offset + length);
    return type === "number" && !Number.isSafeInteger(value) && /^-?\d+$/.test(source) ? BigInt(source) : value;
  }

  const errors: ParseError[] = [];
  let tree: Node | undefined;
  try {
    tree = parseTree(text, errors, { allowTrailingComma: true });
  } catch {
    // The parser is recursive, and throws only on a stack overflow.
    throw errorAt(0, `nested more than ${MAX_DEPTH} levels deep`);
  }
  const [error] = errors;
  if (!error) return read(tree as Node, 0);
  const words = printParseErrorCode(error.error).replace(/\B[A-Z]/g, " $&");
  throw errorAt(error.offset, `syntax error: ${words.toLowerCase()}`);
}
