import { type Fault, SCHEMA_LIMITS } from "@quarters/schema/core";

/** A fault, with its path from the entity's name on, and its message without the path. */
export interface PlacedFault {
  path: string[];
  text: string;
}

export function placeFault({ field, message }: Pick<Fault, "field" | "message">): PlacedFault {
  const path = field.replace(/^entities\.definitions\./, "").split(".");
  const subject = path.findLast((step) => !/^\d+$/.test(step));
  return { path, text: field && message.startsWith(`${field} `) ? subject + message.slice(field.length) : message };
}

/** The faults at or below a path, with that much taken off their own. */
export function faultsAt(faults: PlacedFault[], ...start: (string | number)[]): PlacedFault[] {
  return faults
    .filter(({ path }) => start.every((step, at) => path[at] === String(step)))
    .map(({ path, text }) => ({ path: path.slice(start.length), text }));
}

export function textOf(faults: PlacedFault[]): string | undefined {
  return faults.map(({ text }) => text).join(". ") || undefined;
}

/** Names are keys in the document, so a bad or taken one is refused before it gets there. */
export function nameFault(name: string, taken: string[]): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return 'Start with a letter, and use only letters, digits and "_"';
  if (name.length > SCHEMA_LIMITS.nameLength) return `Use at most ${SCHEMA_LIMITS.nameLength} characters`;
  const twin = taken.find((other) => other.toLowerCase() === name.toLowerCase());
  return twin && `"${twin}" is taken`;
}
