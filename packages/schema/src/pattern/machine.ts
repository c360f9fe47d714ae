import { type CharTest, type Direction, type Instruction, NONE, type Program, type Run } from "./program.ts";
import { Stack } from "./stack.ts";

/** Returned instead of an instruction index when this path has failed. */
const FAIL = -1;

/** One backtracking search of one text. All work is charged to `steps`. */
export class Machine {
  steps: number;
  readonly #program: Program;
  readonly #text: string;
  readonly #registers: Int32Array;
  readonly #stack = new Stack();
  #position = 0;

  constructor(program: Program, text: string, steps: number) {
    this.steps = steps;
    this.#program = program;
    this.#text = text;
    this.#registers = new Int32Array(program.registers).fill(NONE);
  }

  /** Whether the text contains a match; undefined when the steps or the stack ran out first. */
  search(): boolean | undefined {
    const first = this.#program.code[0];
    for (let start = 0; ; start = this.#position) {
      this.#position = start;
      const found = this.#execute(0);
      if (this.#exhausted()) return undefined;
      if (found || this.#program.anchored) return found;
      this.#position = start;
      // A later start inside a leading run would only try the same ends again, making `.*x` quadratic.
      if (first?.op === "run" && first.max === Infinity) this.#consume(first, Infinity);
      if (!this.#advance(isAny, 1)) return false;
    }
  }

  #exhausted(): boolean {
    return this.steps < 0 || this.#stack.overflowed;
  }

  /** Runs until a `match`. It calls itself only for lookarounds, whose nesting the compiler bounds. */
  #execute(entry: number): boolean {
    const base = this.#stack.size;
    let at = entry;
    while (!this.#exhausted()) {
      this.steps--;
      if (at === FAIL) {
        if (this.#stack.size === base) break;
        at = this.#backtrack();
        continue;
      }
      const instruction = this.#program.code[at] as Instruction;
      if (instruction.op === "match") return true;
      at = this.#perform(instruction, at);
    }
    return false;
  }

  /** Executes one instruction, and returns the index of the next. */
  #perform(instruction: Exclude<Instruction, { op: "match" }>, at: number): number {
    const next = at + 1;
    switch (instruction.op) {
      case "char":
        return this.#advance(instruction.test, instruction.direction) ? next : FAIL;
      case "edge":
        return instruction.holds(this.#peek(-1), this.#peek(1)) ? next : FAIL;
      case "run": {
        const { min, max, greedy } = instruction;
        const count = this.#consume(instruction, greedy ? max : min);
        return count < min ? FAIL : this.#leaveRun(instruction, at, count);
      }
      case "split":
        return this.#choose(next, instruction.to);
      case "jump":
        return instruction.to;
      case "loop": {
        const count = this.#read(instruction.count);
        if (count < instruction.min) return next;
        if (count >= instruction.max) return instruction.to;
        return instruction.greedy ? this.#choose(next, instruction.to) : this.#choose(instruction.to, next);
      }
      case "again": {
        const { loop, start } = instruction;
        const count = this.#read(loop.count);
        if (count >= loop.min && start !== NONE && this.#read(start) === this.#position) return FAIL;
        if (count < loop.min || loop.max !== Infinity) this.#write(loop.count, count + 1);
        return instruction.to;
      }
      case "set":
        this.#write(instruction.register, instruction.value);
        return next;
      case "mark":
        this.#write(instruction.register, this.#position);
        return next;
      case "look":
        return this.#look(next) === instruction.negate ? FAIL : instruction.to;
      case "backreference":
        this.steps -= instruction.captures.length;
        return instruction.captures.every((capture) => this.#repeatCapture(capture, instruction.direction))
          ? next
          : FAIL;
    }
  }

  #backtrack(): number {
    this.#stack.pop();
    const { target, value, progress } = this.#stack;
    if (target < 0) {
      this.#registers[~target] = value;
      return FAIL;
    }
    this.#position = value;
    if (progress === 0) return target;
    // A greedy run gives a character back; a lazy one takes another.
    const run = this.#program.code[target] as Run;
    const count = progress - 1;
    if (!run.greedy) return this.#advance(run.test, run.direction) ? this.#leaveRun(run, target, count + 1) : FAIL;
    this.#advance(isAny, run.direction === 1 ? -1 : 1);
    return this.#leaveRun(run, target, count - 1);
  }

  /** Continues after `count` characters of a run. The frame stores `count + 1`, since zero marks a plain choice. */
  #leaveRun(run: Run, at: number, count: number): number {
    if (run.greedy ? count > run.min : count < run.max) this.#stack.push(at, this.#position, count + 1);
    return at + 1;
  }

  /** Saves the second choice unless it fails at once, which keeps the stack flat for most loops over long texts. */
  #choose(first: number, second: number): number {
    const other = this.#program.code[second] as Instruction;
    if (other.op === "char" && !other.test(this.#peek(other.direction))) return first;
    if (other.op === "edge" && !other.holds(this.#peek(-1), this.#peek(1))) return first;
    this.#stack.push(second, this.#position);
    return first;
  }

  #look(body: number): boolean {
    const position = this.#position;
    const base = this.#stack.size;
    const found = this.#execute(body);
    this.steps -= this.#stack.size - base;
    this.#stack.dropChoices(base);
    this.#position = position;
    return found;
  }

  #repeatCapture(register: number, direction: Direction): boolean {
    const end = this.#read(register + 1);
    if (end === NONE) return true;
    // A group inside a lookbehind was marked from right to left.
    const from = Math.min(this.#read(register), end);
    const length = Math.max(this.#read(register), end) - from;
    const start = direction === 1 ? this.#position : this.#position - length;
    for (let offset = 0; offset < length; offset++) {
      this.steps--;
      if (this.#text.charCodeAt(from + offset) !== this.#text.charCodeAt(start + offset)) return false;
    }
    this.#position += direction * length;
    return !this.#isPair(this.#position - 1);
  }

  #consume(run: Run, limit: number): number {
    let count = 0;
    while (count < limit && this.#advance(run.test, run.direction)) count++;
    this.steps -= count;
    return count;
  }

  #advance(test: CharTest, direction: Direction): boolean {
    const code = this.#peek(direction);
    if (!test(code)) return false;
    this.#position += code > 0xffff ? 2 * direction : direction;
    return true;
  }

  #peek(direction: Direction): number {
    const index = direction === 1 ? this.#position : this.#position - 1;
    if (index < 0 || index >= this.#text.length) return NONE;
    const unit = this.#text.charCodeAt(index);
    const pair = direction === 1 ? index : index - 1;
    return unit >= 0xd800 && this.#isPair(pair) ? (this.#text.codePointAt(pair) as number) : unit;
  }

  /** Whether a character of two code units begins at `index`. */
  #isPair(index: number): boolean {
    return this.#program.unicode && (this.#text.codePointAt(index) ?? 0) > 0xffff;
  }

  #read(register: number): number {
    return this.#registers[register] as number;
  }

  #write(register: number, value: number): void {
    const old = this.#read(register);
    if (old !== value) this.#stack.push(~register, old);
    this.#registers[register] = value;
  }
}

function isAny(code: number): boolean {
  return code !== NONE;
}
