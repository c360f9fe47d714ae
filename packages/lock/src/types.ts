export interface AcquireOptions {
  /** How long the lock is held from the grant or renewal, in milliseconds. */
  ttl: number;
  /** The lease to renew. A renewal never waits. */
  lease?: number;
  /** How long to queue for a lock that is held, in milliseconds. 0 by default. */
  wait?: number;
  /** Stored with the grant. A later call that names another holder cannot renew or release it. */
  holder?: string;
}

export interface Refusal {
  success: false;
  /** `BORROWED`: someone else holds the lock. `NO_LONGER_VALID`: the lease is not the live one. */
  reason: "BORROWED" | "NO_LONGER_VALID";
}

export type AcquireResult = { success: true; lease: number } | Refusal;

export type ReleaseResult = { success: true; reason?: undefined } | Refusal;

/** A lock that is held. */
export type Grant = {
  lease: number;
  /** In milliseconds since 1970. */
  expires: number;
  holder: string | null;
};
