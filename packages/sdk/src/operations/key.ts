import { randomText } from "../platform.ts";

let madeAt = 0;
let stem = "";
let count = 0;

/**
 * A new idempotency key. It opens with the time, under which the server files it, so that keys which arrive together
 * share a page of its table. Drawing random numbers is slow, so the keys of one millisecond share theirs.
 */
export function newKey(): string {
  const now = Date.now();
  if (now !== madeAt) [madeAt, stem] = [now, `~${now.toString(36)}~${randomText()}`];
  return stem + count++;
}
