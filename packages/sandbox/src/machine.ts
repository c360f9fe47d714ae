/// <reference path="./wasm.d.ts" />
import loadEmscripten from "@jitl/quickjs-wasmfile-release-sync/emscripten-module";
import wasm from "../dist/quickjs.wasm";
import { limitError, type SandboxError } from "./errors.ts";
import { SANDBOX_LIMITS } from "./limits.ts";

export type Emscripten = Awaited<ReturnType<typeof loadEmscripten>>;

/** The engine's whole state, except its stack. */
export interface Snapshot {
  statics: Uint8Array;
  heap: Uint8Array;
}

const PAGE_BYTES = 65_536;
/** The size with which QuickJS was linked. Memory holds the static data, then the stack, then the heap. */
const STACK_BYTES = 5 * 1024 * 1024;
/** The cost in steps of a call out of WebAssembly, whether for the clock, the time zone or the host. */
const IMPORT_STEPS = 500;
/** Copying a snapshot is charged too, or nested calls could do it without limit. */
const BYTES_PER_STEP = 128;

export const bytesOf = ({ statics, heap }: Snapshot): number => statics.length + heap.length;

/** One instance of the metered QuickJS, seen from outside: its fuel, its stack pointer and its memory. */
export class Machine {
  emscripten!: Emscripten;
  fuel!: WebAssembly.Global;
  stackPointer!: WebAssembly.Global;
  readonly bytes: Uint8Array;
  /** How many times the engine has called an imported function. */
  importCalls = 0;
  /** Set when the heap is full. The engine then traps at its next step, so the guest cannot catch it. */
  outOfMemory = false;
  readonly #memory: WebAssembly.Memory;
  readonly #words: Uint32Array;
  #heapStart = 0;
  #heapEndWord = 0;

  private constructor() {
    const pages = SANDBOX_LIMITS.memoryBytes / PAGE_BYTES;
    this.#memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    this.#memory.grow = () => {
      this.outOfMemory = true;
      this.fuel.value = -1;
      throw new RangeError("The sandbox's memory does not grow.");
    };
    this.bytes = new Uint8Array(this.#memory.buffer);
    this.#words = new Uint32Array(this.#memory.buffer);
  }

  static async start(): Promise<Machine> {
    const machine = new Machine();
    machine.emscripten = await loadEmscripten({
      wasmMemory: machine.#memory,
      instantiateWasm(imports, onSuccess) {
        const instance = machine.#instantiate(imports);
        onSuccess(instance);
        return instance.exports;
      },
    });
    return machine;
  }

  /** The bytes that a snapshot would take. */
  get usedBytes(): number {
    return this.#heapEnd - STACK_BYTES;
  }

  snapshot(into: Uint8Array = new Uint8Array(this.usedBytes)): Snapshot {
    const staticBytes = this.#heapStart - STACK_BYTES;
    into.set(this.bytes.subarray(0, staticBytes));
    into.set(this.bytes.subarray(this.#heapStart, this.#heapEnd), staticBytes);
    this.charge(this.usedBytes / BYTES_PER_STEP);
    return { statics: into.subarray(0, staticBytes), heap: into.subarray(staticBytes, this.usedBytes) };
  }

  /** Works from any state, also after a trap in the middle of `malloc`. */
  restore({ statics, heap }: Snapshot): void {
    // What the last call left beyond the snapshot's end may be another tenant's data.
    this.bytes.fill(0, this.#heapStart + heap.length, this.#heapEnd);
    this.bytes.set(statics);
    this.bytes.set(heap, this.#heapStart);
    this.outOfMemory = false;
    this.charge(this.usedBytes / BYTES_PER_STEP);
  }

  charge(steps: number): void {
    this.fuel.value = Math.max(-1, this.fuel.value - Math.ceil(steps));
  }

  /** Converts an engine error into the SandboxError for the limit that caused it, if any. */
  toLimitError(error: unknown, steps: number): SandboxError | undefined {
    if (error instanceof RangeError) return limitError("overflowed the stack");
    if (!(error instanceof WebAssembly.RuntimeError)) return undefined;
    if (this.outOfMemory) return limitError(`ran out of memory (${SANDBOX_LIMITS.memoryBytes / 2 ** 20} MiB)`);
    if (this.fuel.value < 0) return limitError(`went over the limit of ${steps} steps`);
    return limitError(`crashed the engine (${error.message})`);
  }

  get #heapEnd(): number {
    return this.#words[this.#heapEndWord] ?? 0;
  }

  #instantiate(imports: WebAssembly.Imports): WebAssembly.Instance {
    for (const group of Object.values(imports)) {
      for (const [name, original] of Object.entries(group)) {
        if (typeof original !== "function") continue;
        group[name] = (...args: unknown[]): unknown => {
          this.importCalls++;
          this.charge(IMPORT_STEPS);
          return original(...args);
        };
      }
    }
    const instance = new WebAssembly.Instance(wasm, imports);
    this.fuel = instance.exports.fuel as WebAssembly.Global;
    this.stackPointer = instance.exports.stackPointer as WebAssembly.Global;
    this.fuel.value = SANDBOX_LIMITS.steps;

    // `sbrk` keeps the heap's end in a static variable that is not exported. Before anything is allocated, it is the
    // only one that holds the heap's start.
    this.#heapStart = this.stackPointer.value;
    const statics = this.#words.subarray(0, (this.#heapStart - STACK_BYTES) / 4);
    this.#heapEndWord = statics.indexOf(this.#heapStart);
    if (this.#heapEndWord < 0 || this.#heapEndWord !== statics.lastIndexOf(this.#heapStart)) {
      throw new Error("This build of QuickJS lays out its memory in an unknown way.");
    }
    return instance;
  }
}
