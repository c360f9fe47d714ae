import { LOCK_LIMITS } from "./limits.ts";
import type { LockTable } from "./table.ts";
import type { AcquireResult } from "./types.ts";

interface Waiter {
  ttl: number;
  holder: string | undefined;
  answer(result: AcquireResult): void;
}

interface Queue {
  /** In order of arrival. */
  waiters: Set<Waiter>;
  /** Fires when the present grant runs out. */
  expiry: ReturnType<typeof setTimeout> | null;
}

/** The callers who wait for locks. Each is an open call, which a restart breaks, so none is stored. */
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
      const patience = setTimeout(() => waiter.answer({ success: false, reason: "BORROWED" }), wait);
      const answer = (result: AcquireResult): void => {
        clearTimeout(patience);
        queue.waiters.delete(waiter);
        this.#total--;
        if (queue.waiters.size === 0) {
          if (queue.expiry !== null) clearTimeout(queue.expiry);
          this.#queues.delete(name);
        }
        resolve(result);
      };
      const waiter: Waiter = { ttl, holder, answer };
      queue.waiters.add(waiter);
      this.#total++;
      this.#queues.set(name, queue);
      this.advance(name);
    });
  }

  /** Hands a free lock to the first in line, and watches for the end of the grant if others remain. */
  advance(name: string): void {
    const queue = this.#queues.get(name);
    const [first] = queue?.waiters ?? [];
    if (!queue || !first) return;
    const left = (this.#table.live(name)?.expires ?? 0) - Date.now();
    if (left <= 0) first.answer({ success: true, lease: this.#table.grant(name, first.ttl, first.holder) });
    if (queue.expiry !== null) clearTimeout(queue.expiry);
    if (queue.waiters.size > 0) queue.expiry = setTimeout(() => this.advance(name), left > 0 ? left : first.ttl);
  }

  /** Sends every waiter away. */
  clear(): void {
    for (const { waiters } of this.#queues.values()) {
      for (const waiter of waiters) waiter.answer({ success: false, reason: "BORROWED" });
    }
  }
}
