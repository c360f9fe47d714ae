const MIB = 1024 * 1024;

/**
 * What a function may use.
 *
 * @example
 * SANDBOX_LIMITS.depth; // 8
 */
export const SANDBOX_LIMITS = {
  /** In one budget. A step is a call or a turn of a loop inside the engine, so built-ins count in full. */
  steps: 50_000_000,
  /** For parsing modules and running their top levels. It is apart, so a call has the same steps cached or not. */
  loadSteps: 100_000_000,
  /** Calls of the host, logging included, in one budget. */
  hostCalls: 2_000,
  /** The engine's whole memory, of which about 5 MiB are its own. */
  memoryBytes: 32 * MIB,
  /** What the functions that wait for a nested one may hold between them. */
  waitingBytes: 16 * MIB,
  /** Shared by nested calls. */
  stackBytes: 128 * 1024,
  /** Runs inside one another. */
  depth: 8,
  /** The module's source, in characters. */
  sourceLength: MIB,
  /** The JSON of a result with its record, or of the arguments to the host. */
  outputBytes: 4 * MIB,
  /** A log line, an error's message or its trace is cut to this many characters. */
  textLength: 2_000,
  /** Evaluated modules kept for the next call, of all tenants together. */
  cacheBytes: 12 * MIB,
} as const;

/** What is left to spend. */
export interface Budget {
  steps: number;
  loadSteps: number;
  hostCalls: number;
}

/**
 * A full budget, shared by all the calls that are given it, nested ones too.
 *
 * @example
 * const budget = newBudget();
 * for (const name of hooks) sandbox.run({ source, name, context, host, budget });
 */
export function newBudget(): Budget {
  const { steps, loadSteps, hostCalls } = SANDBOX_LIMITS;
  return { steps, loadSteps, hostCalls };
}
