import type { LockDO } from "../lock-do.ts";

/** A binding to `LockDO`, or to a subclass. */
export interface LockNamespace {
  getByName(name: string): LockStub;
}

type LockStub = Pick<LockDO, "acquire" | "extend" | "release" | "isLocked" | "inspect" | "debounce">;

/** Where a lock lives. */
export interface LockAddress {
  namespace: LockNamespace;
  /** The lock's name. */
  id: string;
  /** The name of the Durable Object that holds it. By default each lock has its own, named `id`. */
  object?: string;
}

/** Creates a new stub for each call, because a stub stays broken after its object restarts. */
export function stubOf({ namespace, id, object = id }: LockAddress): LockStub {
  return namespace.getByName(object);
}
