import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { PatternError } from "./error.ts";

const MAX_SOURCE_LENGTH = 1000;

/** Parses in Unicode mode when the source is valid there, and otherwise in the lenient mode without flags. */
export function parse(source: string): { tree: AST.Pattern; unicode: boolean } {
  if (source.length > MAX_SOURCE_LENGTH) {
    throw new PatternError(`The pattern has ${source.length} characters; the limit is ${MAX_SOURCE_LENGTH}`);
  }
  let reason = "";
  for (const unicode of [true, false]) {
    try {
      const parser = new RegExpParser({ ecmaVersion: 2025 });
      return { tree: parser.parsePattern(source, 0, source.length, { unicode }), unicode };
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      reason = error.message;
    }
  }
  throw new PatternError(reason);
}
