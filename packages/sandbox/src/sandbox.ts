import { HostError, limitError, SandboxError } from "./errors.ts";
import { describeFailure } from "./failure.ts";
import { Guest, GuestException, type Handle } from "./guest.ts";
import { newBudget, SANDBOX_LIMITS } from "./limits.ts";
import { bytesOf, Machine, type Snapshot } from "./machine.ts";
import { ModuleCache } from "./module-cache.ts";
import type { Call, Outcome, Sandbox } from "./types.ts";

/** A call in progress. */
interface Frame extends Pick<Call, "source" | "host" | "budget"> {
  hostErrors: HostError[];
  /** The part of the budget that is in the machine as fuel. */
  budgetKey: "steps" | "loadSteps";
  /** Its memory, saved while nested calls use the engine. */
  savedMemory?: Snapshot;
}

/** Wraps a host error on its way through the engine, so that it is not mistaken for an engine error. */
class HostFailure extends Error {}

export async function createSandbox(): Promise<Sandbox> {
  return new SnapshotSandbox(await Machine.start());
}

/**
 * Every call begins by overwriting the engine's memory with a snapshot. As a result, no state passes between calls, no
 * memory leaks, a module is parsed only once, and a call can be aborted at any instruction.
 */
class SnapshotSandbox implements Sandbox {
  readonly #machine: Machine;
  readonly #guest: Guest;
  readonly #blank: Snapshot;
  readonly #modules = new ModuleCache();
  readonly #frames: Frame[] = [];
  /** One buffer for the memory of all suspended frames. A buffer for each would allocate faster than the GC frees. */
  #suspendedMemory: Uint8Array | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#guest = new Guest(machine, (method, args) => (method === "random" ? random() : this.#callHost(method, args)));
    this.#blank = machine.snapshot();
  }

  exportsOf(source: string): string[] {
    const call = { source, host: () => "null", budget: newBudget() };
    const names: unknown = JSON.parse(this.#enter(call, (module) => this.#guest.call("names", module)));
    return Array.isArray(names) ? names.filter((name) => typeof name === "string") : [];
  }

  run({ source, name, context, host, budget }: Call): Outcome {
    const output = this.#enter({ source, host, budget }, (module) => this.#guest.call("invoke", module, name, context));
    const [value = "null", record] = output.split("\n");
    return { value, record: record || undefined };
  }

  #enter(call: Pick<Call, "source" | "host" | "budget">, use: (module: Handle) => string): string {
    const frame: Frame = { ...call, hostErrors: [], budgetKey: "steps" };
    const machine = this.#machine;
    const depth = this.#frames.length;
    if (depth >= SANDBOX_LIMITS.depth) throw limitError(`is nested more than ${SANDBOX_LIMITS.depth} deep`);
    if (frame.source.length > SANDBOX_LIMITS.sourceLength) {
      throw new SandboxError("limit", `The module is longer than ${SANDBOX_LIMITS.sourceLength} characters.`);
    }
    machine.fuel.value = frame.budget.steps;
    this.#suspendCaller();
    // A nested call uses the stack below its caller's part, so the stack need not be saved.
    const stackPointer = machine.stackPointer.value;
    try {
      this.#frames.push(frame);
      try {
        return use(this.#load(frame));
      } catch (error) {
        if (!(error instanceof GuestException)) throw error;
        throw describeFailure(this.#guest, error.thrown, frame.source, frame.hostErrors);
      }
    } catch (error) {
      throw error instanceof HostFailure
        ? error.cause
        : (machine.toLimitError(error, SANDBOX_LIMITS[frame.budgetKey]) ?? error);
    } finally {
      this.#frames.length = depth;
      frame.budget[frame.budgetKey] = machine.fuel.value;
      machine.stackPointer.value = stackPointer;
    }
  }

  #suspendCaller(): void {
    const caller = this.#frames.at(-1);
    if (!caller || caller.savedMemory) return;
    const held = this.#frames.reduce((sum, { savedMemory }) => sum + (savedMemory ? bytesOf(savedMemory) : 0), 0);
    if (held + this.#machine.usedBytes > SANDBOX_LIMITS.waitingBytes)
      throw limitError("holds too much memory to start another function");
    this.#suspendedMemory ??= new Uint8Array(SANDBOX_LIMITS.waitingBytes);
    caller.savedMemory = this.#machine.snapshot(this.#suspendedMemory.subarray(held));
  }

  #load(frame: Frame): Handle {
    const { source } = frame;
    const machine = this.#machine;
    const cached = this.#modules.get(source);
    machine.restore(cached?.snapshot ?? this.#blank);
    if (cached) return cached.namespace;

    this.#switchBudget(frame, "loadSteps");
    const importCalls = machine.importCalls;
    const namespace = this.#guest.evaluateModule(source);
    // Do not cache a module whose top level read the clock or a random number: every later call would see that value.
    if (machine.importCalls === importCalls && machine.usedBytes <= ModuleCache.MAX_MODULE_BYTES) {
      this.#modules.add({ source, namespace, snapshot: machine.snapshot() });
    }
    this.#switchBudget(frame, "steps");
    return namespace;
  }

  #switchBudget(frame: Frame, part: Frame["budgetKey"]): void {
    frame.budget[frame.budgetKey] = this.#machine.fuel.value;
    frame.budgetKey = part;
    this.#machine.fuel.value = frame.budget[part];
  }

  #callHost(method: string, args: string): string {
    const machine = this.#machine;
    const frame = this.#frames.at(-1);
    if (!frame) throw new Error("The engine called the host outside a call.");
    if (--frame.budget.hostCalls < 0) {
      throw limitError(`went over the limit of ${SANDBOX_LIMITS.hostCalls} calls of ctx and console`);
    }
    frame.budget[frame.budgetKey] = machine.fuel.value;
    try {
      return `=${frame.host(method, args)}`;
    } catch (error) {
      if (!(error instanceof HostError)) throw new HostFailure("The host failed.", { cause: error });
      const id = frame.hostErrors.push(error) - 1;
      return `!${JSON.stringify({ id, message: error.message, details: error.details })}`;
    } finally {
      machine.fuel.value = frame.budget[frame.budgetKey];
      if (frame.savedMemory) machine.restore(frame.savedMemory);
      frame.savedMemory = undefined;
    }
  }
}

function random(): string {
  const [high = 0, low = 0] = crypto.getRandomValues(new Uint32Array(2));
  return String(((high >>> 11) * 2 ** 32 + low) / 2 ** 53);
}
