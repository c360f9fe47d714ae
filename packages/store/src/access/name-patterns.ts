import type { Grant } from "@quarters/schema";
import type { Caller } from "./caller.ts";
import { isGranted } from "./grants.ts";

/** Whether a name fits a pattern in which `*` stands for any text. It takes linear time, as a RegExp might not. */
function matchesPattern(pattern: string, name: string): boolean {
  const [first = "", ...rest] = pattern.split("*");
  const last = rest.pop();
  if (last === undefined) return pattern === name;
  if (!name.startsWith(first)) return false;
  let at = first.length;
  for (const part of rest) {
    const found = name.indexOf(part, at);
    if (found < 0) return false;
    at = found + part.length;
  }
  return name.length - last.length >= at && name.endsWith(last);
}

/** Whether the caller may use a channel or lock. Any pattern that fits its name may grant it. */
export function mayUseName(patterns: Record<string, Grant[]>, name: string, caller: Caller): boolean {
  const grants = Object.entries(patterns).flatMap(([pattern, list]) => (matchesPattern(pattern, name) ? list : []));
  return isGranted(grants, caller);
}
