import { type HostError, SandboxError } from "./errors.ts";
import { type Guest, GuestException, type Handle, MODULE_FILE } from "./guest.ts";
import { SANDBOX_LIMITS } from "./limits.ts";

interface Description {
  message?: string;
  stack?: string;
  file?: string;
  internal?: boolean;
  hostError?: number;
}

/**
 * Turns what the guest threw into a SandboxError. It may run the guest's getters, so the limits must still be enforced.
 */
export function describeFailure(guest: Guest, thrown: Handle, source: string, hostErrors: HostError[]): SandboxError {
  const { message: full, stack, file, internal, hostError } = describe(guest, thrown);
  const message = String(full ?? "The function threw a value that cannot be read.").slice(0, SANDBOX_LIMITS.textLength);
  const frames = String(stack ?? "")
    .slice(0, SANDBOX_LIMITS.textLength)
    .split("\n")
    .filter((frame) => frame.includes(`${MODULE_FILE}:`));
  const line = Number(frames[0]?.match(/:(\d+)(?::\d+)?\)?$/)?.[1]) || undefined;
  const location = { line, trace: frames.map((frame) => frame.trim()).join("\n") || undefined };

  const imported = line ? undefined : message.match(/^could not load module (?:filename )?'(.*)'$/)?.[1];
  if (imported !== undefined) {
    const text = `The module imports "${imported}". Bundle it into one file, without imports.`;
    return new SandboxError("syntax", text, { line: lineOfImport(source, imported) });
  }
  if (internal || message === "stack overflow") {
    return new SandboxError("limit", `The function went over a limit: ${message}.`, location);
  }
  // Only the parser names a file.
  if (file === MODULE_FILE) return new SandboxError("syntax", message, location);
  const cause = typeof hostError === "number" ? hostErrors[hostError] : undefined;
  return new SandboxError("thrown", message, { ...location, cause });
}

function describe(guest: Guest, thrown: Handle): Description {
  try {
    // A module that patches `slice` can put anything in the description, so only plain values are taken.
    const entries = Object.entries(JSON.parse(guest.call("describe", thrown)));
    return Object.fromEntries(entries.filter(([, value]) => typeof value !== "object"));
  } catch (error) {
    if (error instanceof GuestException) return {};
    throw error;
  }
}

/** QuickJS does not report an import's position. It also drops the `./` from the name. */
function lineOfImport(source: string, name: string): number | undefined {
  for (const match of source.matchAll(/\b(?:from|import)\s*["']([^"'\n]*)/g)) {
    if (match[1]?.endsWith(name)) return source.slice(0, match.index).split("\n").length;
  }
  return undefined;
}
