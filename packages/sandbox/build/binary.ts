/** Reads the WebAssembly binary format, as far as is needed to tell where each instruction ends. */
export class Reader {
  readonly bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
  }

  get done(): boolean {
    return this.at >= this.bytes.length;
  }

  byte(): number {
    const byte = this.bytes[this.at++];
    if (byte === undefined) throw new Error("The WebAssembly module ends too early.");
    return byte;
  }

  /** An unsigned LEB128 number. It also steps over a signed one. */
  number(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
  }

  take(length: number = this.bytes.length - this.at): Uint8Array {
    this.at += length;
    return this.bytes.subarray(this.at - length, this.at);
  }

  /** Returns the next opcode, with its prefix if it has one. An unknown one throws, so that none escapes metering. */
  instruction(): number {
    const first = this.byte();
    const opcode = first === 0xfc ? 0xfc00 + this.number() : first;
    if (opcode === 0x43) this.take(4);
    else if (opcode === 0x44) this.take(8);
    else {
      const count = opcode === 0x0e ? this.number() + 1 : OPERANDS.get(opcode);
      if (count === undefined) throw new Error(`The WebAssembly opcode 0x${opcode.toString(16)} is not known.`);
      for (let index = 0; index < count; index++) this.number();
    }
    return opcode;
  }
}

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, n) => first + n);

/** How many LEB128 numbers follow each opcode. */
const OPERANDS = new Map<number, number>(
  [
    // unreachable, nop, else, end, return, drop, select, arithmetic and conversions
    [0x00, 0x01, 0x05, 0x0b, 0x0f, 0x1a, 0x1b, ...range(0x45, 0xc4), ...range(0xfc00, 0xfc07)],
    // block, loop, if, br, br_if, call, variables, memory.size, memory.grow, integer constants, memory.fill
    [0x02, 0x03, 0x04, 0x0c, 0x0d, 0x10, ...range(0x20, 0x24), ...range(0x3f, 0x42), 0xfc0b],
    // call_indirect, loads and stores, memory.copy
    [0x11, ...range(0x28, 0x3e), 0xfc0a],
  ].flatMap((opcodes, count) => opcodes.map((opcode) => [opcode, count] as const)),
);

export function leb128(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...leb128(value >>> 7)];
}

export function join(parts: ArrayLike<number>[]): Uint8Array {
  return Buffer.concat(parts.map((part) => (part instanceof Uint8Array ? part : Uint8Array.from(part))));
}

/** The bytes, prefixed with their length. */
export function sized(bytes: Uint8Array): Uint8Array {
  return join([leb128(bytes.length), bytes]);
}
