import { SqlError, unsupported } from "./sql-error.ts";

const MAX_NESTING = 24;

const TOKEN = new RegExp(
  [
    /(?<skipped>\s+|--[^\n]*|\/\*[\s\S]*?\*\/)/,
    /[Ee]?'(?:[^']|'')*'|"[^"*]+"/,
    /(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d{1,3})?/,
    /[A-Za-z_]\w*/,
    /!?~~?\*?|->>?|#>>?|::|<>|[<>!]=|\|\||&&|@>|<@|<<|>>|\?[|&]?|[-+*/%^=<>()[\],.;&|#]/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "y",
);

/** A word, literal or operator, with its offset in the text. Words are lowercased. */
export interface Token {
  text: string;
  at: number;
}

/**
 * The parser keeps every parse of ambiguous text, so each ambiguity would double its work. The constructs that can be
 * ambiguous are not needed here, so they are rejected before parsing.
 */
function rejectAmbiguous(word: string, next: string | undefined): void {
  const isWith = word === "with" && next !== "time";
  if (word === "select" || isWith || (word === "values" && next === "(")) {
    throw unsupported("a subquery", "A constraint or default sees only its own record");
  }
  if (next === "(" && ["substring", "overlay", "operator"].includes(word)) throw unsupported(`${word}()`);
  if (word === ";" && next !== undefined) throw new SqlError("syntax", 'has more after its ";"');
}

/** Splits SQL into tokens, so that its size and depth are known before the parser sees it. */
export function tokenize(sql: string): Token[] {
  const tokens: Token[] = [];
  let nesting = 0;
  for (let at = 0; at < sql.length; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(sql);
    if (!match) throw new SqlError("syntax", `is not valid SQL near ${JSON.stringify(sql.slice(at, at + 20))}`);
    if (match.groups?.skipped) continue;
    if (/^e'/i.test(match[0])) throw unsupported("an E'…' string", "Write a plain one, where a backslash is itself");
    const text = /^['"]/.test(match[0]) ? match[0] : match[0].toLowerCase();
    if (["(", "[", "case"].includes(text)) nesting++;
    if ([")", "]", "end"].includes(text)) nesting--;
    if (nesting > MAX_NESTING) throw new SqlError("limit", `is nested more than ${MAX_NESTING} levels deep`);
    tokens.push({ text, at });
  }
  for (const [at, { text }] of tokens.entries()) rejectAmbiguous(text, tokens[at + 1]?.text);
  return tokens;
}
