import { type FieldError, QuartersError } from "@quarters/sdk";
import type { Action } from "./action.ts";

const fieldErrorsOf = (error: unknown): FieldError[] => (error instanceof QuartersError ? error.errors : []);
const isWithin = (field: string, path: string): boolean => `${field}.`.startsWith(`${path}.`);
const errorsWithin = (error: unknown, path: string): FieldError[] =>
  fieldErrorsOf(error).filter(({ field }) => isWithin(field, path));

/** The server's error messages for one field, including those of its nested fields. */
export function fieldError(error: unknown, path: string): string | undefined {
  return (
    errorsWithin(error, path)
      .map(({ message }) => message)
      .join(". ") || undefined
  );
}

/** Like `fieldError`, but strips the leading path from each message, for a control whose label is not its path. */
export function fieldErrorWithoutPath(error: unknown, path: string): string | undefined {
  const sentences = errorsWithin(error, path).map(({ field, message }) => {
    const text = message.startsWith(field) ? message.slice(field.length).replace(/^:? /, "") : message;
    return text.replace(/^is /, "It is ").replace(/^./, (first) => first.toUpperCase());
  });
  return [...new Set(sentences)].join(". ") || undefined;
}

/** True when every error concerns one of these fields, and so is shown next to it. */
export function hasOnlyFieldErrors(error: unknown, paths: string[]): boolean {
  const faults = fieldErrorsOf(error);
  return faults.length > 0 && faults.every(({ field }) => paths.some((path) => isWithin(field, path)));
}

/** The action with its error cleared, if the whole error is already shown next to these fields. */
export function withoutFieldErrors(action: Action<void>, paths: string[]): Action<void> {
  return hasOnlyFieldErrors(action.error, paths) ? ({ ...action, error: null } as Action<void>) : action;
}
