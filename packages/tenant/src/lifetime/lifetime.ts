import { raw, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { Job } from "../core/scheduler.ts";
import { revoked } from "../core/session.ts";
import { SYSTEM } from "../core/writer.ts";

/** Use is stored once in this fraction of the time to live, so erasure may be that much late, and is never early. */
const PRECISION = 0.1;

interface Deps extends Pick<Core, "ctx" | "database" | "writer" | "scheduler"> {
  /** Has the branch erased. */
  expire(): Promise<void>;
}

/** The sliding time to live of a whole tenant or branch. */
export class Lifetime implements Job {
  readonly #deps: Deps;
  readonly #milliseconds: number | undefined;
  #usedAt: number;
  /** No socket was open at the last check. */
  #isIdle = false;
  #hasEnded = false;

  constructor(deps: Deps) {
    const [ttl, usedAt] = deps.database.first(raw("SELECT ttl, used_at FROM _tenant")) as [number | null, number];
    this.#deps = deps;
    this.#milliseconds = ttl === null ? undefined : ttl * 1000;
    this.#usedAt = usedAt;
  }

  /** Counts an authenticated request or an open socket as use. Waking by alarm is none. */
  use(): void {
    // Erasure has begun, and would take with it a write that had been answered.
    if (this.#hasEnded) throw revoked();
    if (this.#milliseconds === undefined || Date.now() - this.#usedAt < this.#milliseconds * PRECISION) return;
    const { database, writer, scheduler } = this.#deps;
    this.#usedAt = Date.now();
    this.#isIdle = false;
    writer.write(SYSTEM, () => {
      database.run(sql`UPDATE _tenant SET used_at = ${this.#usedAt}`);
      scheduler.notify();
    });
  }

  /** A restart drops sockets without an event, so their use is stored at intervals while they are open. */
  dueAt(): number | undefined {
    return this.#after(this.#isIdle ? 1 + PRECISION : PRECISION);
  }

  /** Counts the open sockets as use, or has the tenant erased if its time is up. */
  async run(): Promise<void> {
    const { ctx, expire } = this.#deps;
    if (ctx.getWebSockets().some(({ readyState }) => readyState === WebSocket.OPEN)) return this.use();
    this.#isIdle = true;
    if (Date.now() < (this.#after(1 + PRECISION) as number)) return;
    this.#hasEnded = true;
    await expire();
  }

  #after(fraction: number): number | undefined {
    return this.#milliseconds && Math.ceil(this.#usedAt + this.#milliseconds * fraction);
  }
}
