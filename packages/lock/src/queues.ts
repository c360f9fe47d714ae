import { LOCK_LIMITS } from "./limits.ts";
import type { LockTable } from "./table.ts";
import type { AcquireResult } from "./types.ts";

interface Waiter {
  ttl: number;
  holder: string | undefined;
  respond(result: AcquireResult): void;
}

interface Queue {
  /** In order of arrival. */
  waiters: Set<Waiter>;
  /** Fires when the current grant expires. */
  expiry: ReturnType<typeof setTimeout> | null;
}

/** The callers waiting for locks. They are not persisted: each is a pending RPC call, which a restart breaks. */
export class Queues {
  readonly #table: LockTable;
  readonly #queues = new Map<string, Queue>();
  #total = 0;

  constructor(table: LockTable) {
    this.#table = table;
  }

  join(name: string, wait: number, ttl: number, holder: string | undefined): Promise<AcquireResult> | AcquireResult {
    const queue = this.#queues.get(name) ?? { waiters: new Set(), expiry: null };
    const full = queue.waiters.size >= LOCK_LIMITS.waiters || this.#total >= LOCK_LIMITS.totalWaiters;
    if (wait === 0 || full) return { success: false, reason: "BORROWED" };
    return new Promise((resolve) => {
      const timeout = setTimeout(() => waiter.respond({ success: false, reason: "BORROWED" }), wait);
      const respond = (result: AcquireResult): void => {
        clearTimeout(timeout);
        queue.waiters.delete(waiter);
        this.#total--;
        if (queue.waiters.size === 0) {
          if (queue.expiry !== null) clearTimeout(queue.expiry);
          this.#queues.delete(name);
        }
        resolve(result);
      };
      const waiter: Waiter = { ttl, holder, respond };
      queue.waiters.add(waiter);
      this.#total++;
      this.#queues.set(name, queue);
      this.advance(name);
    });
  }

  /** Grants a free lock to the first waiter. If others remain, sets a timer for the grant's expiry. */
  advance(name: string): void {
    const queue = this.#queues.get(name);
    const [first] = queue?.waiters ?? [];
    if (!queue || !first) return;
    const left = (this.#table.live(name)?.expires ?? 0) - Date.now();
    if (left <= 0) first.respond({ success: true, lease: this.#table.grant(name, first.ttl, first.holder) });
    if (queue.expiry !== null) clearTimeout(queue.expiry);
    if (queue.waiters.size > 0) queue.expiry = setTimeout(() => this.advance(name), left > 0 ? left : first.ttl);
  }

  /** Answers every waiter with `BORROWED`. */
  clear(): void {
    for (const { waiters } of this.#queues.values()) {
      for (const waiter of waiters) waiter.respond({ success: false, reason: "BORROWED" });
    }
  }
}
