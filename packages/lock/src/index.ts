export type { LockAddress, LockNamespace } from "./clients/address.ts";
export { Debounce, type DebounceConfig } from "./clients/debounce.ts";
export { Lock, type LockAcquireConfig, type LockConfig, type LockStatus } from "./clients/lock.ts";
export { type DurableLockClient, useDurableLock } from "./clients/use-durable-lock.ts";
export { type HeldLock, LockError, type WithLockConfig, withLock } from "./clients/with-lock.ts";
export { LOCK_LIMITS } from "./limits.ts";
export { LockDO, LockDO as DurableLock } from "./lock-do.ts";
export type * from "./types.ts";
