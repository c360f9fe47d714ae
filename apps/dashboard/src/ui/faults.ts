import { type FieldError, QuartersError } from "@quarters/sdk";
import type { Action } from "./action.ts";

const faultsOf = (error: unknown): FieldError[] => (error instanceof QuartersError ? error.errors : []);
const isWithin = (field: string, path: string): boolean => `${field}.`.startsWith(`${path}.`);
const faultsWithin = (error: unknown, path: string): FieldError[] =>
  faultsOf(error).filter(({ field }) => isWithin(field, path));

/** What a refusal says of one field, or of what is inside it, in the server's words. */
export function faultOf(error: unknown, path: string): string | undefined {
  return (
    faultsWithin(error, path)
      .map(({ message }) => message)
      .join(". ") || undefined
  );
}

/** Like `faultOf`, for a control whose label is not its path: each message loses the path that it starts with. */
export function faultAt(error: unknown, path: string): string | undefined {
  const sentences = faultsWithin(error, path).map(({ field, message }) => {
    const text = message.startsWith(field) ? message.slice(field.length).replace(/^:? /, "") : message;
    return text.replace(/^is /, "It is ").replace(/^./, (first) => first.toUpperCase());
  });
  return [...new Set(sentences)].join(". ") || undefined;
}

/** True when all that a refusal says is about these fields, and so is shown beside them. */
export function isAbout(error: unknown, paths: string[]): boolean {
  const faults = faultsOf(error);
  return faults.length > 0 && faults.every(({ field }) => paths.some((path) => isWithin(field, path)));
}

/** The action without its error, if all of that is shown beside these fields already. */
export function besideFields(action: Action<void>, paths: string[]): Action<void> {
  return isAbout(action.error, paths) ? ({ ...action, error: null } as Action<void>) : action;
}
