import { type AST, RegExpParser } from "@eslint-community/regexpp";
import { compile } from "./compile.ts";
import { PatternError } from "./error.ts";
import { Machine } from "./machine.ts";

const MAX_SOURCE_LENGTH = 1000;

/** Parses in Unicode mode when the source is valid there, and otherwise in the lenient mode without flags. */
function parse(source: string): { tree: AST.Pattern; unicode: boolean } {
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

export { PatternError } from "./error.ts";

const SHARED_STEPS = 2_000_000;
const STEPS_PER_CHARACTER = 30;
const STEPS_PER_TEST = 200;

/** The steps that the matches of one request may take beyond their own allowances. */
export interface StepBudget {
  steps: number;
}

/**
 * A regular expression limited by steps rather than time, since a Worker's clock does not advance during computation.
 */
export interface Pattern {
  /**
   * Whether the text contains a match; undefined when that takes too many steps, or too much backtracking memory. A
   * call first spends an allowance in proportion to the text, and then draws on `budget`.
   */
  test(text: string, budget: StepBudget): boolean | undefined;
}

/**
 * Creates the budget for one request. Sharing it means that many slow matches cost about as much as one.
 *
 * @example
 * const budget = newStepBudget();
 * const results = texts.map((text) => pattern.test(text, budget));
 */
export function newStepBudget(): StepBudget {
  return { steps: SHARED_STEPS };
}

/**
 * Compiles an ECMAScript regular expression: with the `u` flag if it is valid so, and otherwise without flags.
 *
 * @throws {PatternError} For bad syntax, over 1,000 characters, groups over 50 deep, a program that is too large,
 * or a backreference inside `(?i:…)`.
 * @example compilePattern("^[A-Z]{3}-\\d+$").test("ABC-12", newStepBudget()) // true
 */
export function compilePattern(source: string): Pattern {
  const { tree, unicode } = parse(source);
  const program = compile(tree, unicode);
  return {
    test(text, budget) {
      const machine = new Machine(program, text, budget.steps + STEPS_PER_TEST + STEPS_PER_CHARACTER * text.length);
      const found = machine.search();
      budget.steps = Math.max(0, Math.min(budget.steps, machine.steps));
      return found;
    },
  };
}
