import { raw, sql } from "@quarters/store";
import type { Tenant } from "../tenant.ts";
import type { Job } from "./scheduler.ts";

/** Use is stored once in this part of the time to live, so erasure may be that much late, and is never early. */
const GRAIN = 0.1;

/** The sliding time to live of a whole tenant or branch. */
export class Lifetime {
  readonly #tenant: Tenant;
  readonly #milliseconds: number | undefined;
  #usedAt: number;

  constructor(tenant: Tenant) {
    const [ttl, usedAt] = tenant.database.first(raw("SELECT ttl, used_at FROM _tenant")) as [number | null, number];
    this.#tenant = tenant;
    this.#milliseconds = ttl === null ? undefined : ttl * 1000;
    this.#usedAt = usedAt;
  }

  get endsAt(): number | undefined {
    return this.#milliseconds && Math.ceil(this.#usedAt + this.#milliseconds * (1 + GRAIN));
  }

  /** Counts an authenticated request or an open socket as use. Waking by alarm is none. */
  use(): void {
    if (this.#milliseconds === undefined || Date.now() - this.#usedAt < this.#milliseconds * GRAIN) return;
    this.#usedAt = Date.now();
    this.#tenant.database.run(sql`UPDATE _tenant SET used_at = ${this.#usedAt}`);
  }
}

export const lifetimeJob: Job = {
  dueAt: ({ lifetime }) => lifetime.endsAt,
  async run(tenant) {
    if (tenant.ctx.getWebSockets().length > 0) tenant.lifetime.use();
    else await tenant.host.expire(tenant);
  },
};
