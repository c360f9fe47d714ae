import type { Sandbox } from "./types.ts";

export { HostError, SandboxError } from "./errors.ts";
export { type Budget, newBudget, SANDBOX_LIMITS } from "./limits.ts";
export type { Call, Host, Outcome, Sandbox } from "./types.ts";

let loading: Promise<Sandbox> | undefined;

/**
 * The isolate's one sandbox, made on first use.
 *
 * @example
 * const sandbox = await loadSandbox();
 * const source = "export const double = (ctx) => ctx.input * 2;";
 * sandbox.run({ source, name: "double", context: '{"input":21}', host: () => "null", budget: newBudget() }).value; // "42"
 */
export function loadSandbox(): Promise<Sandbox> {
  loading ??= import("./sandbox.ts")
    .then(({ createSandbox }) => createSandbox())
    .catch((error: unknown) => {
      loading = undefined;
      throw error;
    });
  return loading;
}
