import { failure, SQL_LIMITS } from "@quarters/protocol";
import { closingParen, isName, isWord, type Token, textOf } from "./tokens.ts";

/** A query cannot raise a custom error, but SQLite quotes a malformed JSON path in its error. This is that path. */
export const RECURSION_LIMIT_MARKER = "quarters_runaway";

/** If `name [(columns)] AS [NOT] [MATERIALIZED] (` starts at `at`, returns the position of its last parenthesis. */
function bodyOpening(tokens: Token[], at: number): number | undefined {
  const before = tokens[at - 1];
  if (!isName(tokens[at]) || !(before?.text === "," || isWord(before, "with", "recursive"))) return undefined;
  let next = tokens[at + 1]?.text === "(" ? closingParen(tokens, at + 1) + 1 : at + 1;
  if (!isWord(tokens[next++], "as")) return undefined;
  while (isWord(tokens[next], "not", "materialized")) next++;
  return tokens[next]?.text === "(" ? next : undefined;
}

/** SQLite lets a CTE refer to itself without the keyword RECURSIVE, so recursion is detected from the body. */
function needsLimit({ name, depth }: Token, body: Token[]): boolean {
  const positionOf = (word: string): number =>
    body.findIndex((token) => token.depth === depth + 1 && isWord(token, word));
  const [union, limit] = [positionOf("union"), positionOf("limit")];
  if (union < 0 || !body.slice(union).some((token) => isName(token) && token.name === name)) return false;
  if (limit < 0) return true;
  if (Number(textOf(body.slice(limit + 1))) <= SQL_LIMITS.recursiveRows && limit === body.length - 2) return false;
  throw failure("bad_request", `The LIMIT of a recursive CTE must be one number, up to ${SQL_LIMITS.recursiveRows}`);
}

/**
 * Makes each recursive CTE fail when it exceeds a row limit. It cannot be interrupted from outside, and a plain LIMIT
 * would truncate it silently.
 */
export function limitRecursion(tokens: Token[]): Token[] {
  const bounded = tokens.map((token) => ({ ...token }));
  const maxRows = SQL_LIMITS.recursiveRows;
  for (const [at, token] of tokens.entries()) {
    const open = bodyOpening(tokens, at);
    if (open === undefined) continue;
    const close = closingParen(tokens, open);
    if (!needsLimit(token, tokens.slice(open + 1, close))) continue;
    const head = textOf(tokens.slice(at, tokens[at + 1]?.text === "(" ? closingParen(tokens, at + 1) + 1 : at + 1));
    const limitCheck = `(SELECT json_extract('1', iif(count(*) > ${maxRows}, '${RECURSION_LIMIT_MARKER}', '$')) FROM ${token.text})`;
    // The added SQL goes in `whitespace` and not in `text`, so that later steps still see the original tokens.
    (bounded[open + 1] as Token).whitespace = `WITH ${head} AS MATERIALIZED (`;
    (bounded[close] as Token).whitespace = ` LIMIT ${maxRows + 1}) SELECT * FROM ${token.text} WHERE ${limitCheck}`;
  }
  return bounded;
}
