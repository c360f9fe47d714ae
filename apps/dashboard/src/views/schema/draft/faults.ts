import { type Fault, SCHEMA_LIMITS } from "@quarters/schema/core";

/** A validation error whose path starts at the entity's name, and whose message omits the path. */
export interface LocatedFault {
  path: string[];
  text: string;
}

export function locateFault({ field, message }: Pick<Fault, "field" | "message">): LocatedFault {
  const path = field.replace(/^entities\.definitions\./, "").split(".");
  const subject = path.findLast((step) => !/^\d+$/.test(step));
  return { path, text: field && message.startsWith(`${field} `) ? subject + message.slice(field.length) : message };
}

/** The errors at or below a path, with their paths made relative to it. */
export function faultsAt(faults: LocatedFault[], ...start: (string | number)[]): LocatedFault[] {
  return faults
    .filter(({ path }) => start.every((step, at) => path[at] === String(step)))
    .map(({ path, text }) => ({ path: path.slice(start.length), text }));
}

export function textOf(faults: LocatedFault[]): string | undefined {
  return faults.map(({ text }) => text).join(". ") || undefined;
}

/** Names are keys in the document, so an invalid or duplicate one must be rejected before it is added. */
export function validateName(name: string, taken: string[]): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return 'Start with a letter, and use only letters, digits and "_"';
  if (name.length > SCHEMA_LIMITS.nameLength) return `Use at most ${SCHEMA_LIMITS.nameLength} characters`;
  const duplicate = taken.find((other) => other.toLowerCase() === name.toLowerCase());
  return duplicate && `"${duplicate}" is taken`;
}
