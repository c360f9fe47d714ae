import { type AST, visitRegExpAST } from "@eslint-community/regexpp";
import { charTest, edge, type Flags, singleCharacter } from "./characters.ts";
import { PatternError } from "./error.ts";
import { type Direction, type Instruction, NONE, type Program } from "./program.ts";

const MAX_DEPTH = 50;
const MAX_INSTRUCTIONS = 4000;

interface Scope extends Flags {
  direction: Direction;
}

/** Turns a syntax tree into instructions. Repeats are counted, not unrolled, so `a{1000000}` stays small. */
export function compile(tree: AST.Pattern, unicode: boolean): Program {
  const compiler = new Compiler(tree);
  compiler.alternatives(tree, { unicode, ignoreCase: false, dotAll: false, multiline: false, direction: 1 });
  compiler.emit({ op: "match" });
  const anchored = tree.alternatives.every(({ elements }) => elements[0]?.raw === "^");
  return { code: compiler.code, registers: compiler.registers, unicode, anchored };
}

class Compiler {
  readonly code: Instruction[] = [];
  registers = 0;
  /** The first of two registers for each group that a backreference names. Other captures cannot affect a test. */
  readonly #captured = new Map<AST.Node, number>();

  constructor(tree: AST.Pattern) {
    let depth = 0;
    visitRegExpAST(tree, {
      onAlternativeEnter: () => {
        if (depth++ > MAX_DEPTH) throw new PatternError(`The pattern nests groups more than ${MAX_DEPTH} deep`);
      },
      onAlternativeLeave: () => depth--,
      onBackreferenceEnter: (node) => this.#capturesOf(node),
    });
  }

  emit<T extends Instruction>(instruction: T): T {
    if (this.code.push(instruction) > MAX_INSTRUCTIONS) {
      throw new PatternError(`The pattern is too large: it needs more than ${MAX_INSTRUCTIONS} instructions`);
    }
    return instruction;
  }

  alternatives({ alternatives }: { alternatives: AST.Alternative[] }, scope: Scope): void {
    const exits: { to: number }[] = [];
    for (const alternative of alternatives) {
      const split = alternative === alternatives.at(-1) ? undefined : this.emit({ op: "split", to: NONE });
      const { elements } = alternative;
      for (const element of scope.direction === 1 ? elements : elements.toReversed()) this.#element(element, scope);
      if (!split) break;
      exits.push(this.emit({ op: "jump", to: NONE }));
      split.to = this.code.length;
    }
    for (const exit of exits) exit.to = this.code.length;
  }

  #element(node: AST.Element, scope: Scope): void {
    const { direction } = scope;
    const single = singleCharacter(node, scope, this.#captured);
    if (single) this.emit({ op: "char", test: charTest(single, scope), direction });
    else if (node.type === "Quantifier") this.#repeat(node, scope);
    else if (node.type === "Group") this.alternatives(node, modified(scope, node.modifiers));
    else if (node.type === "CapturingGroup") this.#capture(node, scope);
    else if (node.type === "Assertion") this.#assertion(node, scope);
    else if (node.type !== "Backreference") throw new PatternError(`${node.raw} is not supported`);
    else if (scope.ignoreCase) throw new PatternError(`The backreference ${node.raw} is not supported inside (?i:…)`);
    else this.emit({ op: "backreference", captures: this.#capturesOf(node), direction });
  }

  #assertion(node: AST.Assertion, scope: Scope): void {
    if (node.kind === "lookahead" || node.kind === "lookbehind") {
      const look = this.emit({ op: "look", negate: node.negate, to: NONE });
      this.alternatives(node, { ...scope, direction: node.kind === "lookahead" ? 1 : -1 });
      this.emit({ op: "match" });
      look.to = this.code.length;
    } else this.emit(edge(node, scope));
  }

  #capture(node: AST.CapturingGroup, scope: Scope): void {
    const register = this.#captured.get(node);
    if (register !== undefined) this.emit({ op: "mark", register });
    this.alternatives(node, scope);
    if (register !== undefined) this.emit({ op: "mark", register: register + 1 });
  }

  #capturesOf(node: AST.Backreference): number[] {
    return [node.resolved].flat().map((group) => {
      const register = this.#captured.get(group) ?? this.#allocate(2);
      this.#captured.set(group, register);
      return register;
    });
  }

  #repeat({ element, min, max, greedy }: AST.Quantifier, scope: Scope): void {
    const single = singleCharacter(element, scope, this.#captured);
    if (single) {
      this.emit({ op: "run", test: charTest(single, scope), direction: scope.direction, min, max, greedy });
      return;
    }
    const count = this.#allocate(1);
    this.emit({ op: "set", register: count, value: 0 });
    const head = this.code.length;
    const loop = this.emit({ op: "loop", count, min, max, greedy, to: NONE });
    const start = mayBeEmpty(element) ? this.#allocate(1) : NONE;
    if (start !== NONE) this.emit({ op: "mark", register: start });
    // Each iteration clears the previous one's captures. A capture counts only once its second register is set.
    for (const [group, register] of this.#captured) {
      if (group.start >= element.start && group.end <= element.end) {
        this.emit({ op: "set", register: register + 1, value: NONE });
      }
    }
    this.#element(element, scope);
    this.emit({ op: "again", loop, start, to: head });
    loop.to = this.code.length;
  }

  #allocate(count: number): number {
    this.registers += count;
    return this.registers - count;
  }
}

function modified(scope: Scope, modifiers: AST.Modifiers | null): Scope {
  const inner = { ...scope };
  for (const flag of ["ignoreCase", "dotAll", "multiline"] as const) {
    if (modifiers?.add[flag]) inner[flag] = true;
    if (modifiers?.remove?.[flag]) inner[flag] = false;
  }
  return inner;
}

function mayBeEmpty(node: AST.Element): boolean {
  if (node.type === "Quantifier") return node.min === 0 || mayBeEmpty(node.element);
  if (node.type === "Group" || node.type === "CapturingGroup") {
    return node.alternatives.some(({ elements }) => elements.every(mayBeEmpty));
  }
  return node.type === "Assertion" || node.type === "Backreference";
}
