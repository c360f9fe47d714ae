/**
 * The bounds on what `LockDO` accepts. Times are whole milliseconds; a ttl starts at 1 and a wait at 0.
 * @example
 * await locks.acquire("report", { ttl: 5000, wait: LOCK_LIMITS.wait });
 */
export const LOCK_LIMITS = {
  nameLength: 256,
  holderLength: 512,
  ttl: 86_400_000,
  /** For both `acquire` and `debounce`. */
  wait: 60_000,
  /** The maximum number of callers queued for one lock. Further callers get `BORROWED` immediately. */
  waiters: 1000,
  /** The maximum number of callers queued for all of an object's locks and, separately, for all its debounces. */
  totalWaiters: 10_000,
} as const;

export function checkInteger(what: string, value: number, min: number, max: number): void {
  if (Number.isInteger(value) && value >= min && value <= max) return;
  throw new RangeError(`${what} must be a whole number from ${min} to ${max}.`);
}

function checkText(what: string, value: string, max: number): void {
  if (typeof value !== "string") throw new TypeError(`${what} must be a string.`);
  if (value.length < 1 || value.length > max) throw new RangeError(`${what} must have 1 to ${max} characters.`);
}

export function checkName(name: string): void {
  checkText("A lock's name", name, LOCK_LIMITS.nameLength);
}

export function checkHolder(holder: string | undefined): void {
  if (holder !== undefined) checkText("holder", holder, LOCK_LIMITS.holderLength);
}
