import { failure } from "@quarters/protocol";

/** A request whose client has gone may never resume to release its share, so a share expires after this long. */
const SHARE_TIMEOUT = 30_000;

/** What one request holds of a backlog. */
export interface Share {
  /** Takes more, or throws 503 when the backlog is full. */
  take(amount: number): void;
  release(): void;
}

interface Held {
  amount: number;
  at: number;
}

/**
 * Bounds what this isolate has under way for each tenant. Work past the bound would only wait, and hold memory that
 * other tenants need; so it is refused, and the client comes back later.
 */
export class Backlog {
  readonly #capacity: number;
  readonly #tenants = new Map<string, { total: number; shares: Set<Held> }>();

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  share(tenant: string): Share {
    const held: Held = { amount: 0, at: 0 };
    return { take: (amount) => this.#take(tenant, held, amount), release: () => this.#release(tenant, held) };
  }

  #take(tenant: string, held: Held, amount: number): void {
    const isFull = (): boolean => (this.#tenants.get(tenant)?.total ?? 0) + amount > this.#capacity;
    if (isFull()) {
      // The oldest come first.
      for (const other of this.#tenants.get(tenant)?.shares ?? []) {
        if (other.at > Date.now() - SHARE_TIMEOUT) break;
        this.#release(tenant, other);
      }
      if (isFull()) throw failure("unavailable", "The tenant has too much under way. Try again", { retryAfter: 1 });
    }
    const backlog = this.#tenants.get(tenant) ?? { total: 0, shares: new Set() };
    this.#tenants.set(tenant, backlog);
    if (held.amount === 0) held.at = Date.now();
    backlog.shares.add(held);
    backlog.total += amount;
    held.amount += amount;
  }

  #release(tenant: string, held: Held): void {
    const backlog = this.#tenants.get(tenant);
    if (!backlog?.shares.delete(held)) return;
    backlog.total -= held.amount;
    held.amount = 0;
    if (backlog.shares.size === 0) this.#tenants.delete(tenant);
  }
}
