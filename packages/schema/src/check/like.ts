import type { CheckNode } from "../model.ts";
import { SqlError } from "./sql-error.ts";
import { integer, op, value } from "./term.ts";

/** The longest pattern that SQLite in a Durable Object accepts. */
const MAX_BYTES = 50;

const bytesOf = (text: string): number => new TextEncoder().encode(text).length;

/** Matches a pattern of plain text, with an optional `%` at each end, without GLOB. It can then be of any length. */
function plainMatch(text: CheckNode, parts: string[]): CheckNode | undefined {
  const [isOpenStart, isOpenEnd] = [parts[0] === "%", parts.at(-1) === "%"];
  const inner = parts.slice(Number(isOpenStart), parts.length - Number(isOpenEnd));
  if (inner.includes("%") || inner.includes("_")) return undefined;
  const needle = value(inner.map((part) => part.replace(/^\\/, "")).join(""));
  if (isOpenEnd) return op(isOpenStart ? ">=" : "=", op("instr", text, needle), value(1));
  return op("=", isOpenStart ? op("substr", text, integer(-inner.length)) : text, needle);
}

/** SQLite's own LIKE ignores case, so the pattern becomes a GLOB. */
export function like(text: CheckNode, pattern: string, ignoresCase: boolean): CheckNode {
  const parts: string[] = pattern.match(/\\?./gsu) ?? [];
  if (parts.at(-1) === "\\") throw new SqlError("pattern", "has a LIKE pattern that ends with its escape character");
  const glob = parts
    .map((part) => (part === "%" ? "*" : part === "_" ? "?" : part.replace(/^\\/, "").replace(/[*?[]/, "[$&]")))
    .join("");
  if (Math.max(bytesOf(glob), ignoresCase ? bytesOf(glob.toLowerCase()) : 0) <= MAX_BYTES) {
    return op(ignoresCase ? "foldedGlob" : "glob", text, value(glob));
  }
  const plain = ignoresCase ? undefined : plainMatch(text, parts);
  if (plain) return plain;
  throw new SqlError("limit", `has a pattern of more than ${MAX_BYTES} bytes. Use a regular expression, with ~ or ~*`);
}
