import { QuickJSFFI } from "@jitl/quickjs-wasmfile-release-sync/ffi";
import { limitError, SandboxError } from "./errors.ts";
import { SANDBOX_LIMITS } from "./limits.ts";
import type { Machine } from "./machine.ts";
import { PRELUDE } from "./prelude.ts";

export const MODULE_FILE = "functions.js";

/** The address of a value in the engine. It is valid until the memory that it was created in is overwritten. */
export type Handle = number;
type Entry = "names" | "invoke" | "describe";

/** The library brands each kind of pointer with a type of its own. Here they are all plain addresses. */
type Plain<F> = F extends (...args: infer A) => infer R
  ? (...args: { [K in keyof A]: A[K] extends number ? number : A[K] }) => R extends number ? number : R
  : never;
type Ffi = { [K in keyof QuickJSFFI]: Plain<QuickJSFFI[K]> };

/** The guest threw this value. */
export class GuestException {
  readonly thrown: Handle;

  constructor(thrown: Handle) {
    this.thrown = thrown;
  }
}

const [AS_SCRIPT, AS_MODULE] = [0, 1];
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/**
 * A QuickJS context with the prelude loaded. Almost nothing is freed, since restoring the next snapshot does that. For
 * the same reason it uses the C interface: the library's handles keep state outside the memory, which would go stale.
 */
export class Guest {
  readonly #machine: Machine;
  readonly #ffi: Ffi;
  readonly #context: number;
  readonly #entries: Record<Entry, Handle>;

  constructor(machine: Machine, callHost: (method: string, args: string) => string) {
    this.#machine = machine;
    const ffi = new QuickJSFFI(machine.emscripten) as unknown as Ffi;
    this.#ffi = ffi;
    const runtime = ffi.QTS_NewRuntime();
    ffi.QTS_RuntimeSetMaxStackSize(runtime, SANDBOX_LIMITS.stackBytes);
    this.#context = ffi.QTS_NewContext(runtime, 0);

    const argument = (argv: number, index: number): string =>
      this.#read(ffi.QTS_ArgvGetJSValueConstPointer(argv, index));
    Object.assign(machine.emscripten, {
      callbacks: {
        callFunction: (_asyncify: unknown, _context: number, _this: number, _count: number, argv: number) =>
          this.#string(callHost(argument(argv, 0), argument(argv, 1))),
        freeHostRef() {},
      },
    });

    const native = ffi.QTS_NewFunction(this.#context, "native", 2, false, 1);
    const entries = this.#apply(this.#evaluate(PRELUDE, "sandbox", AS_SCRIPT), [native]);
    const entry = (name: Entry): Handle => ffi.QTS_GetProp(this.#context, entries, this.#string(name));
    this.#entries = { names: entry("names"), invoke: entry("invoke"), describe: entry("describe") };
  }

  /** Returns the module's namespace. */
  evaluateModule(source: string): Handle {
    const result = this.#evaluate(source, MODULE_FILE, AS_MODULE);
    if (this.#ffi.QTS_PromiseState(this.#context, result) < 0) return result;
    throw new SandboxError("syntax", "The module uses await at the top level. It must be synchronous.");
  }

  call(entry: Entry, subject: Handle, ...texts: string[]): string {
    return this.#read(this.#apply(this.#entries[entry], [subject, ...texts.map((text) => this.#string(text))]));
  }

  #evaluate(source: string, file: string, as: number): Handle {
    const { address, length } = this.#write(source);
    const result = this.#ffi.QTS_Eval(this.#context, address, length, file, 0, as);
    this.#machine.emscripten._free(address as never);
    return this.#check(result);
  }

  #apply(callee: Handle, args: Handle[]): Handle {
    const argv = this.#machine.emscripten._malloc(args.length * 4);
    new Uint32Array(this.#machine.bytes.buffer, argv, args.length).set(args);
    return this.#check(this.#ffi.QTS_Call(this.#context, callee, this.#ffi.QTS_GetUndefined(), args.length, argv));
  }

  #check(result: Handle): Handle {
    const thrown = this.#ffi.QTS_ResolveException(this.#context, result);
    if (thrown) throw new GuestException(thrown);
    return result;
  }

  #write(text: string): { address: number; length: number } {
    const bytes = encoder.encode(text);
    const address = this.#machine.emscripten._malloc(bytes.length + 1);
    if (!address) throw limitError("was given more data than its memory holds");
    this.#machine.bytes.set(bytes, address);
    this.#machine.bytes[address + bytes.length] = 0;
    return { address, length: bytes.length };
  }

  #string(text: string): Handle {
    const { address } = this.#write(text);
    const handle = this.#ffi.QTS_NewString(this.#context, address);
    this.#machine.emscripten._free(address as never);
    return handle;
  }

  #read(handle: Handle): string {
    const { bytes } = this.#machine;
    const address = this.#ffi.QTS_GetString(this.#context, handle);
    const length = bytes.indexOf(0, address) - address;
    if (length > SANDBOX_LIMITS.outputBytes) {
      throw limitError(`gave more than ${SANDBOX_LIMITS.outputBytes / 2 ** 20} MiB of output`);
    }
    const text = decoder.decode(bytes.subarray(address, address + length));
    this.#ffi.QTS_FreeCString(this.#context, address);
    return text;
  }
}
