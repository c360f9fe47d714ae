import { type Delivery, failure } from "@quarters/protocol";
import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import { sql } from "@quarters/store";
import { proxyOf } from "../satellites/index.ts";
import type { Tenant } from "../tenant.ts";

/** Finished deliveries that are kept for each endpoint: this many that arrived, and as many that failed. */
const KEPT = 1000;
/** Trimming walks all that are kept, so it is done for one change in this many. */
const TRIM_EVERY = 64;

type DeliveryRow = [number, string, string, Delivery["status"], number, number | null, string | null, number];

/** Keeps how a delivery ended. The proxy may say so more than once. */
export function recordOutcome(
  { database, scheduler, usage }: Tenant,
  { reqId, response, error, retryCount, duration }: ProxyFetchHandlerItem,
): void {
  const code = response?.status ?? null;
  const status = code !== null && code >= 200 && code < 300 ? "delivered" : "failed";
  const ended = database.first<
    [string]
  >(sql`UPDATE _deliveries SET status = ${status}, attempts = attempts + ${retryCount + 1},
    response_status = ${code}, error = ${error?.message.slice(0, 500) ?? null} WHERE id = ${reqId} AND status = 'pending' RETURNING webhook`);
  if (ended) {
    const outcome = status === "delivered" ? "success" : "error";
    usage.countIntegration({ integrationType: "webhook", action: ended[0], durationMs: duration, status: outcome });
  }
  if (ended && Math.random() * TRIM_EVERY < 1) {
    const own = sql`webhook = ${ended[0]} AND status = ${status}`;
    database.run(sql`DELETE FROM _deliveries WHERE ${own}
      AND seq <= (SELECT seq FROM _deliveries WHERE ${own} ORDER BY seq DESC LIMIT 1 OFFSET ${KEPT})`);
  }
  scheduler.notify();
}

/** An endpoint's deliveries, newest first. For those under way, the proxy knows how the attempts have gone. */
export async function listDeliveries(
  tenant: Tenant,
  webhook: string,
  limit: number,
  before: number,
): Promise<{ data: Delivery[]; next: string | null }> {
  const statement = sql`SELECT seq, id, type, status, attempts, response_status, error, created_at FROM _deliveries
    WHERE webhook = ${webhook} AND seq < ${before} ORDER BY seq DESC`;
  const { data, next } = tenant.database.page(
    statement,
    limit,
    ([seq, id, type, status, attempts, responseStatus, error, at]: DeliveryRow): Delivery => {
      return { id, seq, type, status, attempts, responseStatus, error, created_at: new Date(at).toISOString() };
    },
  );
  const pending = new Map(data.filter(({ status }) => status === "pending").map((delivery) => [delivery.id, delivery]));
  const queued = pending.size > 0 ? await proxyOf(tenant).inspect([...pending.keys()]) : [];
  for (const { reqId, retryCount, lastStatus = null, lastError = null } of queued) {
    const delivery = pending.get(reqId) as Delivery;
    Object.assign(delivery, { attempts: delivery.attempts + retryCount, responseStatus: lastStatus, error: lastError });
  }
  return { data, next };
}

/** Sends a finished delivery again, after those that are under way. */
export function redeliver({ database, scheduler }: Tenant, webhook: string, id: string): void {
  const status = database.value(sql`SELECT status FROM _deliveries WHERE id = ${id} AND webhook = ${webhook}`);
  if (status === undefined) throw failure("not_found", "The webhook has no delivery with this id");
  if (status === "pending") throw failure("conflict", "The delivery is still being tried");
  database.run(sql`UPDATE _deliveries SET status = 'pending', handed_at = 0 WHERE id = ${id}`);
  scheduler.notify();
}
