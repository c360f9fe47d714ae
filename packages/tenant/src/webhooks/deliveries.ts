import { type Delivery, failure, type ListPage } from "@quarters/protocol";
import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import { sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import { SYSTEM } from "../core/writer.ts";
import type { BranchObjects } from "../objects/objects.ts";
import type { Usage } from "../usage/usage.ts";

export const DELIVERY_TABLES_V1 = `
CREATE TABLE _deliveries (
  id TEXT PRIMARY KEY, webhook TEXT NOT NULL, seq INTEGER NOT NULL, type TEXT NOT NULL, status TEXT NOT NULL,
  attempts INTEGER NOT NULL DEFAULT 0, response_status INTEGER, error TEXT,
  handed_at INTEGER NOT NULL, created_at INTEGER NOT NULL, body TEXT NOT NULL
) STRICT;
CREATE INDEX _deliveries_in_order ON _deliveries (webhook, seq);
CREATE INDEX _deliveries_pending ON _deliveries (webhook, seq, handed_at) WHERE status = 'pending';`;

/** Finished deliveries that are kept for each endpoint: this many that arrived, and as many that failed. */
const KEPT = 1000;
/** Trimming walks all that are kept, so it is done for one change in this many. */
const TRIM_EVERY = 64;

type DeliveryRow = [number, string, string, Delivery["status"], number, number | null, string | null, number];

interface Deps extends Pick<Core, "database" | "writer" | "scheduler"> {
  objects: BranchObjects;
  usage: Usage;
}

/** The messages that have been sent to webhooks, or are being sent. */
export class Deliveries {
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Stores how a delivery ended. The proxy may report it more than once. */
  recordOutcome({ reqId, response, error, retryCount, duration }: ProxyFetchHandlerItem): void {
    const { database, writer, scheduler, usage } = this.#deps;
    const code = response?.status ?? null;
    const status = code !== null && code >= 200 && code < 300 ? "delivered" : "failed";
    writer.write(SYSTEM, () => {
      scheduler.notify();
      const webhook = database.value<string>(sql`UPDATE _deliveries SET status = ${status},
        attempts = attempts + ${retryCount + 1}, response_status = ${code}, error = ${error?.message.slice(0, 500) ?? null}
        WHERE id = ${reqId} AND status = 'pending' RETURNING webhook`);
      if (webhook === undefined) return;
      const outcome = status === "delivered" ? "success" : "error";
      usage.countIntegration({ integrationType: "webhook", action: webhook, durationMs: duration, status: outcome });
      if (Math.random() * TRIM_EVERY >= 1) return;
      const alike = sql`webhook = ${webhook} AND status = ${status}`;
      database.run(sql`DELETE FROM _deliveries WHERE ${alike}
        AND seq <= (SELECT seq FROM _deliveries WHERE ${alike} ORDER BY seq DESC LIMIT 1 OFFSET ${KEPT})`);
    });
  }

  /** An endpoint's deliveries, newest first. For pending ones, the proxy knows how the attempts have gone. */
  async list(webhook: string, limit: number, before: number): Promise<ListPage<Delivery>> {
    const { database, objects } = this.#deps;
    const statement = sql`SELECT seq, id, type, status, attempts, response_status, error, created_at FROM _deliveries
      WHERE webhook = ${webhook} AND seq < ${before} ORDER BY seq DESC`;
    const { data, next } = database.page(
      statement,
      limit,
      ([seq, id, type, status, attempts, responseStatus, error, at]: DeliveryRow): Delivery => {
        return { id, seq, type, status, attempts, responseStatus, error, created_at: new Date(at).toISOString() };
      },
    );
    const pending = new Map(
      data.filter(({ status }) => status === "pending").map((delivery) => [delivery.id, delivery]),
    );
    const queued = pending.size > 0 ? await objects.proxy().inspect([...pending.keys()]) : [];
    for (const { reqId, retryCount, lastStatus = null, lastError = null } of queued) {
      const delivery = pending.get(reqId) as Delivery;
      Object.assign(delivery, {
        attempts: delivery.attempts + retryCount,
        responseStatus: lastStatus,
        error: lastError,
      });
    }
    return { data, next };
  }

  /** Sends a finished delivery again, after the pending ones. */
  redeliver(webhook: string, id: string): void {
    const { database, scheduler } = this.#deps;
    const status = database.value(sql`SELECT status FROM _deliveries WHERE id = ${id} AND webhook = ${webhook}`);
    if (status === undefined) throw failure("not_found", "The webhook has no delivery with this id");
    if (status === "pending") throw failure("conflict", "The delivery is still being tried");
    database.run(sql`UPDATE _deliveries SET status = 'pending', handed_at = 0 WHERE id = ${id}`);
    scheduler.notify();
  }
}
