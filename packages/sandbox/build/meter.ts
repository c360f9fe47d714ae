import { join, leb128, Reader, sized } from "./binary.ts";

const SECTION = { globals: 6, exports: 7, code: 10 };
const [LOOP, MEMORY_COPY, MEMORY_FILL] = [0x03, 0xfc0a, 0xfc0b];
const [GET, SET, CONST, SUB, SHIFT_RIGHT, LESS] = [0x23, 0x24, 0x41, 0x6b, 0x76, 0x48];
const TRAP_IF = [0x04, 0x40, 0x00, 0x0b];
/** Initialized with enough fuel for the start function, which runs before any can be added. */
const MUTABLE_I32 = [0x7f, 0x01, CONST, ...leb128(2 ** 21), 0x0b];

/** The indexes of the globals. QuickJS itself has only the first. */
const [STACK_POINTER, FUEL, LENGTH] = [0, 1, 2];

const charge = (amount: number[]): number[] =>
  [[GET, FUEL], amount, [SUB, SET, FUEL], [GET, FUEL, CONST, 0, LESS], TRAP_IF].flat();
const CHARGE_STEP = Uint8Array.from(charge([CONST, 1]));
/** One step for 16 bytes. The length is the operand on top of the stack, and is put back. */
const CHARGE_BYTES = Uint8Array.from([SET, LENGTH, ...charge([GET, LENGTH, CONST, 4, SHIFT_RIGHT]), GET, LENGTH]);

/**
 * Makes QuickJS count its own work: every function call, loop iteration and block copy takes from the exported global
 * `fuel`, and traps once that is below zero. It also exports `stackPointer`, which a trap leaves where it was.
 *
 * QuickJS's interrupt handler would be the obvious way, but it is polled once in 10,000 jumps of the guest's code,
 * whatever happens between them. A loop over `hugeText.indexOf(…)` runs for minutes before the first poll, and
 * one call of a built-in may never get to it.
 */
export function meter(wasm: Uint8Array): Uint8Array {
  const reader = new Reader(wasm);
  const parts: ArrayLike<number>[] = [reader.take(8)];
  while (!reader.done) {
    const id = reader.byte();
    parts.push([id], sized(rewriteSection(id, new Reader(reader.take(reader.number())))));
  }
  return join(parts);
}

function rewriteSection(id: number, section: Reader): Uint8Array {
  if (!Object.values(SECTION).includes(id)) return section.bytes;
  const count = section.number();
  if (id === SECTION.code) {
    const bodies = Array.from({ length: count }, () => meterFunction(new Reader(section.take(section.number()))));
    return join([leb128(count), ...bodies.map(sized)]);
  }
  if (id === SECTION.exports) {
    const added = [exportGlobal("fuel", FUEL), exportGlobal("stackPointer", STACK_POINTER)];
    return join([leb128(count + added.length), section.take(), ...added]);
  }
  // Any other global would be state that a snapshot of the memory misses.
  if (count !== 1) throw new Error(`QuickJS has ${count} globals, where only the stack pointer is expected.`);
  return join([leb128(3), section.take(), MUTABLE_I32, MUTABLE_I32]);
}

function exportGlobal(name: string, index: number): Uint8Array {
  return join([sized(new TextEncoder().encode(name)), [0x03, index]]);
}

function meterFunction(body: Reader): Uint8Array {
  const parts: Uint8Array[] = [];
  let copied = 0;
  const insert = (at: number, code: Uint8Array): void => {
    parts.push(body.bytes.subarray(copied, at), code);
    copied = at;
  };

  for (let locals = body.number(); locals > 0; locals--) {
    body.number();
    body.byte();
  }
  insert(body.at, CHARGE_STEP);
  while (!body.done) {
    const start = body.at;
    const opcode = body.instruction();
    if (opcode === LOOP) insert(body.at, CHARGE_STEP);
    if (opcode === MEMORY_COPY || opcode === MEMORY_FILL) insert(start, CHARGE_BYTES);
  }
  return join([...parts, body.bytes.subarray(copied)]);
}
