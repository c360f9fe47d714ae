import type { Pool } from "./targets.ts";

/** Cloudflare lets an object wait on six connections at once. */
const CONNECTIONS = 6;
const PER_HOST = 3;
/** A host gets a second connection only below this total: the last ones are for hosts that have none. */
const SHARED = 4;
/** For all the hosts together that are known to hang. */
const HANGING = 2;
const CALLBACKS = 12;
const CALLBACKS_PER_OBJECT = 4;

export interface Slot {
  target: string;
  pool: Pool;
}

/** Whether more work of this pool may start: for `target`, or without one for a target that has none running. */
export function hasRoom(taken: Slot[], pool: Pool, target?: string): boolean {
  const own = taken.filter((slot) => slot.target === target).length;
  const inPool = taken.filter((slot) => slot.pool === pool).length;
  if (pool === "callback") return inPool < CALLBACKS && own < CALLBACKS_PER_OBJECT;
  if (pool === "hanging" && inPool >= HANGING) return false;
  const connections = taken.filter((slot) => slot.pool !== "callback").length;
  return own === 0 ? connections < CONNECTIONS : own < PER_HOST && connections < SHARED;
}
