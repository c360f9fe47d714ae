import { failure, faults } from "@quarters/protocol";
import { loadSandbox, type Sandbox, SandboxError } from "@quarters/sandbox";
import { isObject } from "@quarters/schema";

let sandbox: Sandbox | undefined;

/** Loading is the one step that cannot happen inside a transaction. Gives nothing to wait for once it has been done. */
export function prepareSandbox(): Promise<void> | undefined {
  if (sandbox) return undefined;
  return loadSandbox().then((loaded) => {
    sandbox = loaded;
  });
}

/** Loads the sandbox if a schema has functions. A tenant without any never pays for it. */
export function prepareSandboxFor(schema: unknown): Promise<void> | undefined {
  return isObject(schema) && schema.functions !== undefined ? prepareSandbox() : undefined;
}

export function loadedSandbox(): Sandbox {
  if (!sandbox) throw failure("unavailable", "The sandbox is still loading", { retryAfter: 1 });
  return sandbox;
}

/** The names that a module exports. Throws a problem with the line at fault if it does not load. */
export function exportsOf(source: string): string[] {
  try {
    return loadedSandbox().exportsOf(source);
  } catch (error) {
    if (!(error instanceof SandboxError)) throw error;
    const message = `functions${error.line ? `, line ${error.line}` : ""}: ${error.message}`;
    throw faults("invalid", [{ field: "functions", code: error.kind, message }]);
  }
}
