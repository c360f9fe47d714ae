import { HostError, overLimit, SandboxError } from "./errors.ts";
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
  spending: "steps" | "loadSteps";
  /** Its memory, put aside while nested calls use the engine. */
  waiting?: Snapshot;
}

/** Carries the host's own failure through the engine, so that it is not taken for one of the engine's. */
class HostFailure extends Error {}

export async function createSandbox(): Promise<Sandbox> {
  return new SnapshotSandbox(await Machine.start());
}

/**
 * Every call begins by overwriting the engine's memory with a snapshot. That one copy is why nothing passes between
 * calls, nothing leaks, a module is parsed once, and a call can be abandoned at any instruction.
 */
class SnapshotSandbox implements Sandbox {
  readonly #machine: Machine;
  readonly #guest: Guest;
  readonly #blank: Snapshot;
  readonly #modules = new ModuleCache();
  readonly #frames: Frame[] = [];
  /** Holds the waiting frames' memory, one after another. A buffer for each would outrun the garbage collector. */
  #waitingRoom: Uint8Array | undefined;

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#guest = new Guest(machine, (method, args) => (method === "random" ? random() : this.#askHost(method, args)));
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
    const frame: Frame = { ...call, hostErrors: [], spending: "steps" };
    const machine = this.#machine;
    const depth = this.#frames.length;
    if (depth >= SANDBOX_LIMITS.depth) throw overLimit(`is nested more than ${SANDBOX_LIMITS.depth} deep`);
    if (frame.source.length > SANDBOX_LIMITS.sourceLength) {
      throw new SandboxError("limit", `The module is longer than ${SANDBOX_LIMITS.sourceLength} characters.`);
    }
    machine.fuel.value = frame.budget.steps;
    this.#putAsideCaller();
    // A nested call goes on below its caller's part of the stack, which therefore needs no saving.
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
        : (machine.explain(error, SANDBOX_LIMITS[frame.spending]) ?? error);
    } finally {
      this.#frames.length = depth;
      frame.budget[frame.spending] = machine.fuel.value;
      machine.stackPointer.value = stackPointer;
    }
  }

  #putAsideCaller(): void {
    const caller = this.#frames.at(-1);
    if (!caller || caller.waiting) return;
    const held = this.#frames.reduce((sum, { waiting }) => sum + (waiting ? bytesOf(waiting) : 0), 0);
    if (held + this.#machine.usedBytes > SANDBOX_LIMITS.waitingBytes)
      throw overLimit("holds too much memory to start another function");
    this.#waitingRoom ??= new Uint8Array(SANDBOX_LIMITS.waitingBytes);
    caller.waiting = this.#machine.snapshot(this.#waitingRoom.subarray(held));
  }

  #load(frame: Frame): Handle {
    const { source } = frame;
    const machine = this.#machine;
    const cached = this.#modules.get(source);
    machine.restore(cached?.snapshot ?? this.#blank);
    if (cached) return cached.namespace;

    this.#spend(frame, "loadSteps");
    const importCalls = machine.importCalls;
    const namespace = this.#guest.evaluateModule(source);
    // A top level that read the clock or drew a random number would hand that same value to every later call.
    if (machine.importCalls === importCalls && machine.usedBytes <= ModuleCache.LARGEST_BYTES) {
      this.#modules.add({ source, namespace, snapshot: machine.snapshot() });
    }
    this.#spend(frame, "steps");
    return namespace;
  }

  #spend(frame: Frame, part: Frame["spending"]): void {
    frame.budget[frame.spending] = this.#machine.fuel.value;
    frame.spending = part;
    this.#machine.fuel.value = frame.budget[part];
  }

  #askHost(method: string, args: string): string {
    const machine = this.#machine;
    const frame = this.#frames.at(-1);
    if (!frame) throw new Error("The engine called the host outside a call.");
    if (--frame.budget.hostCalls < 0) {
      throw overLimit(`went over the limit of ${SANDBOX_LIMITS.hostCalls} calls of ctx and console`);
    }
    frame.budget[frame.spending] = machine.fuel.value;
    try {
      return `=${frame.host(method, args)}`;
    } catch (error) {
      if (!(error instanceof HostError)) throw new HostFailure("The host failed.", { cause: error });
      const id = frame.hostErrors.push(error) - 1;
      return `!${JSON.stringify({ id, message: error.message, details: error.details })}`;
    } finally {
      machine.fuel.value = frame.budget[frame.spending];
      if (frame.waiting) machine.restore(frame.waiting);
      frame.waiting = undefined;
    }
  }
}

function random(): string {
  const [high = 0, low = 0] = crypto.getRandomValues(new Uint32Array(2));
  return String(((high >>> 11) * 2 ** 32 + low) / 2 ** 53);
}
