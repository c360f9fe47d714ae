// From the change log to the proxy, in two stored steps: a change becomes a delivery, and a delivery is handed over.
// Either may be repeated after a crash, and neither can be skipped.
import type { WebhookEvent } from "@quarters/protocol";
import type { ProxyFetchQueueMessage } from "@quarters/proxy-fetch";
import { type Change, changesAfter, type Database, listOf, newId, sql } from "@quarters/store";
import type { Job } from "../jobs/scheduler.ts";
import { callbackTo, proxyOf } from "../satellites/index.ts";
import type { Tenant } from "../tenant.ts";
import type { Endpoint } from "./endpoints.ts";

/** Deliveries of one endpoint that are under way at once. The rest wait in the change log, and take no space. */
const WINDOW = 100;
const CHANGES_AT_ONCE = 2000;
/** Changes that an endpoint does not want are passed over in memory, until there are this many. */
const MAX_PASSED = 500;
const CHARACTERS_AT_ONCE = 4_000_000;
/** A delivery that has not been heard of for this long is handed over again. The proxy ignores one that it still has. */
const PATIENCE = 6 * 3_600_000;
/** From a second to an hour apart, for more than a day even where jitter shortens every wait. */
const OPTIONS = {
  timeout: 15_000,
  maxRetries: 36,
  retryDelay: 1000,
  maxRetryDelay: 3_600_000,
  retryOnAnyStatus: true,
  redirect: "manual",
  maxResponseBytes: 1024,
  truncateResponse: true,
} as const;
const EVENTS: Partial<Record<Change["kind"], WebhookEvent>> = {
  create: "create",
  restore: "create",
  update: "update",
  delete: "delete",
};

function pendingOf(database: Database, { id }: Endpoint): [count: number, earliestHandOver: number | null] {
  const statement = sql`SELECT count(*), min(handed_at) FROM _deliveries INDEXED BY _deliveries_pending WHERE webhook = ${id} AND status = 'pending'`;
  return database.first(statement) as [number, number | null];
}

function eventFor(
  { events, entities }: Endpoint,
  kind: Change["kind"],
  entity: number | null,
): WebhookEvent | undefined {
  const event = EVENTS[kind];
  return event && events?.includes(event) !== false && entities?.includes(entity as number) !== false
    ? event
    : undefined;
}

/** Whether there is anything to collect. A write that the endpoint does not want costs no alarm and no stored cursor. */
function isBehind({ database, store }: Tenant, endpoint: Endpoint): boolean {
  const { seq } = store.log;
  if (endpoint.cursor >= seq) return false;
  if (seq - endpoint.storedCursor > MAX_PASSED) return true;
  const unread = sql`SELECT DISTINCT kind, entity FROM _changes WHERE seq > ${endpoint.cursor}`;
  const kinds = [...database.rows<[Change["kind"], number | null]>(unread)];
  if (kinds.some(([kind, entity]) => eventFor(endpoint, kind, entity))) return true;
  endpoint.cursor = seq;
  return false;
}

/** Makes deliveries of the changes after the endpoint's cursor, as far as its window allows. */
function collect({ database, store, endpoints }: Tenant, endpoint: Endpoint): void {
  let room = WINDOW - pendingOf(database, endpoint)[0];
  let [cursor, read, characters] = [store.log.seq, 0, 0];
  for (const change of changesAfter(database, endpoint.cursor)) {
    if (room <= 0 || read++ >= CHANGES_AT_ONCE || characters > CHARACTERS_AT_ONCE) {
      cursor = change.seq - 1;
      break;
    }
    characters += change.characters;
    const event = eventFor(endpoint, change.kind, change.entity);
    if (!event) continue;
    const { collection, record } = store.publicImage(change);
    const [type, timestamp] = [`${collection}.${event}`, new Date(change.at).toISOString()];
    const data = `{"seq":${change.seq},"recordId":${JSON.stringify(change.recordId)},"record":${record}}`;
    const body = `{"type":"${type}","timestamp":"${timestamp}","data":${data}}`;
    database.run(sql`INSERT INTO _deliveries (id, webhook, seq, type, status, handed_at, created_at, body)
      VALUES (${`msg_${newId()}`}, ${endpoint.id}, ${change.seq}, ${type}, 'pending', 0, ${Date.now()}, ${body})`);
    room--;
  }
  if (cursor > endpoint.storedCursor) endpoints.advance(endpoint, cursor);
}

async function handOver(tenant: Tenant, { id: lane, url, secret }: Endpoint): Promise<void> {
  const { database } = tenant;
  const waiting = sql`webhook = ${lane} AND status = 'pending' AND handed_at <= ${Date.now() - PATIENCE}`;
  const messages: ProxyFetchQueueMessage[] = [];
  let characters = 0;
  for (const [reqId, body] of database.rows<[string, string]>(
    sql`SELECT id, body FROM _deliveries INDEXED BY _deliveries_pending WHERE ${waiting} ORDER BY seq`,
  )) {
    const request = {
      url,
      method: "POST",
      headers: [["content-type", "application/json"]] as [string, string][],
      body,
    };
    messages.push({
      reqId,
      request,
      lane,
      options: OPTIONS,
      callback: callbackTo(tenant, "onDelivery"),
      meta: { secret },
    });
    characters += body.length;
    if (characters > CHARACTERS_AT_ONCE) break;
  }
  if (messages.length === 0) return;
  await proxyOf(tenant).enqueue(messages);
  if (tenant.isClosed) return;
  database.run(
    sql`UPDATE _deliveries SET handed_at = ${Date.now()} WHERE id IN ${listOf(messages.map(({ reqId }) => reqId))}`,
  );
  // The endpoint may have been deleted while its messages were on their way.
  if (!tenant.endpoints.all.some(({ id }) => id === lane)) await proxyOf(tenant).cancelLane(lane);
}

export const webhookJob: Job = {
  dueAt(tenant) {
    let due: number | undefined;
    for (const endpoint of tenant.endpoints.all) {
      const [count, handedAt] = pendingOf(tenant.database, endpoint);
      // Waiting for half a window keeps a busy endpoint from costing one alarm for each delivery.
      if (count <= WINDOW / 2 && isBehind(tenant, endpoint)) return 0;
      if (handedAt !== null) due = Math.min(due ?? Number.POSITIVE_INFINITY, handedAt + PATIENCE);
    }
    return due;
  },

  async run(tenant) {
    const errors: unknown[] = [];
    for (const { id } of tenant.endpoints.all) {
      const endpoint = tenant.isClosed ? undefined : tenant.endpoints.all.find((known) => known.id === id);
      if (!endpoint) continue;
      tenant.database.transaction(() => collect(tenant, endpoint));
      await handOver(tenant, endpoint).catch((error) => errors.push(error));
    }
    if (errors.length > 0) throw errors[0];
  },
};
