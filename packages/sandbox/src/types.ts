import type { Budget } from "./limits.ts";

/** Handles `ctx.db.*`, `ctx.fetch`, `ctx.schedule`, `ctx.publish` and `log`. JSON in, as an array, and JSON out. */
export type Host = (method: string, args: string) => string;

export interface Call {
  /** An ES module. */
  source: string;
  /** The export to call. */
  name: string;
  /** The JSON of the data members of `ctx`. */
  context: string;
  host: Host;
  budget: Budget;
}

export interface Outcome {
  /** The JSON of the returned value, with `null` for undefined. */
  value: string;
  /** The JSON of `ctx.record` afterwards. */
  record: string | undefined;
}

export interface Sandbox {
  /** Evaluates a module under the limits, and returns the names of the functions that it exports. */
  exportsOf(source: string): string[];
  /** Calls an export of a freshly evaluated module. The host may call `run` again. */
  run(call: Call): Outcome;
}
