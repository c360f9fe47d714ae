import { raw, sql } from "@quarters/store";
import { revoked } from "../auth/session.ts";
import type { Tenant } from "../tenant.ts";
import type { Job } from "./scheduler.ts";

/** Use is stored once in this part of the time to live, so erasure may be that much late, and is never early. */
const GRAIN = 0.1;

/** The sliding time to live of a whole tenant or branch. */
export class Lifetime {
  readonly #tenant: Tenant;
  readonly #milliseconds: number | undefined;
  #usedAt: number;
  /** No socket was open a grain after the stored use. */
  #isQuiet = false;
  #hasEnded = false;

  constructor(tenant: Tenant) {
    const [ttl, usedAt] = tenant.database.first(raw("SELECT ttl, used_at FROM _tenant")) as [number | null, number];
    this.#tenant = tenant;
    this.#milliseconds = ttl === null ? undefined : ttl * 1000;
    this.#usedAt = usedAt;
  }

  get endsAt(): number | undefined {
    return this.#milliseconds && Math.ceil(this.#usedAt + this.#milliseconds * (1 + GRAIN));
  }

  /** A restart drops sockets without a word, so their use is stored while they are open: once in every grain. */
  get dueAt(): number | undefined {
    if (this.#isQuiet) return this.endsAt;
    return this.#milliseconds && Math.ceil(this.#usedAt + this.#milliseconds * GRAIN);
  }

  /** Counts an authenticated request or an open socket as use. Waking by alarm is none. */
  use(): void {
    // Erasure is on its way, and would take with it a write that had been answered.
    if (this.#hasEnded) throw revoked();
    if (this.#milliseconds === undefined || Date.now() - this.#usedAt < this.#milliseconds * GRAIN) return;
    const { database, scheduler } = this.#tenant;
    this.#usedAt = Date.now();
    this.#isQuiet = false;
    database.run(sql`UPDATE _tenant SET used_at = ${this.#usedAt}`);
    scheduler.notify();
    scheduler.settle();
  }

  /** Counts the open sockets, or has the tenant erased if its time is up. */
  async check(): Promise<void> {
    const { ctx, host } = this.#tenant;
    if (ctx.getWebSockets().some(({ readyState }) => readyState === WebSocket.OPEN)) return this.use();
    this.#isQuiet = true;
    if (Date.now() < (this.endsAt as number)) return;
    this.#hasEnded = true;
    await host.expire(this.#tenant);
  }
}

export const lifetimeJob: Job = { dueAt: ({ lifetime }) => lifetime.dueAt, run: ({ lifetime }) => lifetime.check() };
