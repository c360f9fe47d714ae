/** Whether a character is in a set: a code point in Unicode mode, else a code unit. Never true of `NONE`. */
export type CharTest = (code: number) => boolean;

/** The character past either end of the text, and the value of a register that is not set. */
export const NONE: number = -1;

/** Lookbehind reads backward. */
export type Direction = 1 | -1;

/** A repeat of one character, which needs one stack frame however long it is. */
export type Run = { op: "run"; test: CharTest; direction: Direction; min: number; max: number; greedy: boolean };

/** The head of any other repeat. Its body follows; `count` is the register that counts the iterations. */
export type Loop = { op: "loop"; count: number; min: number; max: number; greedy: boolean; to: number };

/** A test of the position between two characters. */
export type Edge = { op: "edge"; holds(before: number, after: number): boolean };

/** One instruction. `to` is the index of another. */
export type Instruction =
  | Run
  | Loop
  | Edge
  | { op: "char"; test: CharTest; direction: Direction }
  // Continues, and backtracks to `to` on failure.
  | { op: "split"; to: number }
  | { op: "jump"; to: number }
  // Ends an iteration of `loop`. The register `start` holds where the iteration began, if it could be empty.
  | { op: "again"; loop: Loop; start: number; to: number }
  | { op: "set"; register: number; value: number }
  // Stores the position.
  | { op: "mark"; register: number }
  // Its body follows, and ends with a `match` just before `to`.
  | { op: "look"; negate: boolean; to: number }
  // Each capture is a pair of registers. There are several when groups share a name.
  | { op: "backreference"; captures: number[]; direction: Direction }
  | { op: "match" };

/** A compiled pattern. */
export interface Program {
  code: Instruction[];
  registers: number;
  unicode: boolean;
  /** Whether a match can only begin at the start of the text. */
  anchored: boolean;
}
