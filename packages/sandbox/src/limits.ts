const MIB = 1024 * 1024;

/**
 * What a function may use.
 *
 * @example
 * SANDBOX_LIMITS.depth; // 8
 */
export const SANDBOX_LIMITS = {
  /** Per budget. A step is a call or a loop iteration inside the engine, so work in built-ins is counted too. */
  steps: 50_000_000,
  /**
   * For parsing modules and running their top levels. Separate, so a call gets the same steps whether cached or not.
   */
  loadSteps: 100_000_000,
  /** Host calls per budget, including logging. */
  hostCalls: 2_000,
  /** The engine's whole memory, of which about 5 MiB are its own. */
  memoryBytes: 32 * MIB,
  /** The total memory of all functions that are suspended during a nested call. */
  waitingBytes: 16 * MIB,
  /** Shared by nested calls. */
  stackBytes: 128 * 1024,
  /** The maximum nesting of calls. */
  depth: 8,
  /** The module's source, in characters. */
  sourceLength: MIB,
  /** The JSON of a result with its record, or of the arguments to the host. */
  outputBytes: 4 * MIB,
  /** A log line, an error's message or its trace is truncated to this many characters. */
  textLength: 2_000,
  /** The total size of cached evaluated modules, across all tenants. */
  cacheBytes: 12 * MIB,
} as const;

/** The remaining steps and host calls. */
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
