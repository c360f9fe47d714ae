import type { Grant } from "@quarters/schema";
import type { Caller } from "./caller.ts";
import { isGranted } from "./grants.ts";

/** Glob matching, where `*` matches any text. Runs in linear time, which a RegExp would not guarantee. */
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

/** Whether the caller may use a channel or lock. Any pattern that matches its name can grant access. */
export function mayUseName(patterns: Record<string, Grant[]>, name: string, caller: Caller): boolean {
  const grants = Object.entries(patterns).flatMap(([pattern, list]) => (matchesPattern(pattern, name) ? list : []));
  return isGranted(grants, caller);
}
