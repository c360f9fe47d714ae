import { excerpt, failure } from "@quarters/protocol";

export interface Token {
  kind: "word" | "quoted" | "string" | "literal" | "param" | "symbol";
  /** The whitespace before the token. It is kept because SQLite names a result column after its SQL text. */
  whitespace: string;
  text: string;
  /** The token as an identifier: lower case and unquoted. SQLite accepts even a string literal as an identifier. */
  name: string;
  /** The number of enclosing parentheses. A parenthesis counts as outside its own pair. */
  depth: number;
}

// These follow SQLite's tokenize.c. Every non-ASCII character is a letter, except that a byte-order mark before a token
// is whitespace.
const LETTER = "A-Za-z_\\u0080-\\uffff";
const WHITESPACE = /[ \t\n\f\r\ufeff]+|--[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/y;
const PATTERNS: [Token["kind"], RegExp][] = [
  ["literal", /[xX]'[^']*'/y],
  ["literal", new RegExp(`(?:\\d[\\d_]*(?:\\.[\\d_]*)?|\\.\\d[\\d_]*)(?:[eE][+-]\\d)?[${LETTER}\\d$]*`, "y")],
  ["word", new RegExp(`[${LETTER}][${LETTER}\\d$]*`, "y")],
  ["string", /'[^']*(?:''[^']*)*'/y],
  ["quoted", /"[^"]*(?:""[^"]*)*"|`[^`]*(?:``[^`]*)*`|\[[^\]]*\]/y],
  ["param", /\?\d*/y],
  ["symbol", /[-+*/%=<>!|&~.,;()]/y],
];

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

function tokenAt(source: string, at: number): [Token["kind"], string] {
  for (const [kind, pattern] of PATTERNS) {
    const text = matchAt(pattern, source, at);
    if (text) return [kind, text];
  }
  const rest = excerpt(source.slice(at));
  if (/['"`[]/.test(source[at] as string)) throw failure("bad_request", `A quote is never closed: ${rest}`);
  if (/[:@$]/.test(source[at] as string)) throw failure("bad_request", `Write parameters as ? or ?1, not as ${rest}`);
  throw failure("bad_request", `SQL has no such token: ${rest}`);
}

/** Tokenizes exactly one statement with balanced parentheses. Comments and a trailing semicolon are dropped. */
export function tokenize(source: string): Token[] {
  if (source.includes("\0")) throw failure("bad_request", "The SQL holds a NUL character");
  const tokens: Token[] = [];
  let [depth, whitespace, hasEnded] = [0, "", false];
  for (let at = 0; at < source.length; ) {
    const space = matchAt(WHITESPACE, source, at);
    if (space) {
      [at, whitespace] = [at + space.length, " "];
      continue;
    }
    const [kind, text] = tokenAt(source, at);
    at += text.length;
    if (text === ";") hasEnded = true;
    else if (hasEnded) throw failure("bad_request", "Send one statement at a time");
    else {
      if (text === ")" && --depth < 0) break;
      const name = (kind === "string" || kind === "quoted" ? text.slice(1, -1) : text).toLowerCase();
      tokens.push({ kind, whitespace, text, name, depth });
      if (text === "(") depth++;
      whitespace = "";
    }
  }
  if (depth !== 0) throw failure("bad_request", "The parentheses of the SQL do not pair up");
  if (tokens.length === 0) throw failure("bad_request", "The SQL is empty");
  return tokens;
}

export function textOf(tokens: Token[]): string {
  return tokens.map(({ whitespace, text }) => whitespace + text).join("");
}

export function isName(token: Token | undefined): token is Token {
  return token?.kind === "word" || token?.kind === "quoted" || token?.kind === "string";
}

export function isWord(token: Token | undefined, ...words: string[]): boolean {
  return token?.kind === "word" && words.includes(token.name);
}

/** The position of the parenthesis that closes the one at `open`. */
export function closingParen(tokens: Token[], open: number): number {
  const { depth } = tokens[open] as Token;
  let at = open + 1;
  while ((tokens[at] as Token).depth > depth) at++;
  return at;
}

/** Splits at the first token outside all parentheses that passes the test. That token starts the second part. */
export function splitAt(tokens: Token[], test: (token: Token, at: number) => boolean): [Token[], Token[]] {
  const at = tokens.findIndex((token, position) => token.depth === 0 && test(token, position));
  return at < 0 ? [tokens, []] : [tokens.slice(0, at), tokens.slice(at)];
}
