// From the change log to the proxy, in two stored steps: a change becomes a delivery, and a delivery is enqueued.
// Either may be repeated after a crash, and neither can be skipped.

import type { WebhookEvent } from "@quarters/protocol";
import type { ProxyFetchQueueMessage } from "@quarters/proxy-fetch";
import { type Change, changesAfter, type Database, listOf, newId, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { Job } from "../core/scheduler.ts";
import { SYSTEM } from "../core/writer.ts";
import type { BranchObjects } from "../objects/objects.ts";
import type { Endpoint, Endpoints } from "./endpoints.ts";

/** Deliveries of one endpoint that are under way at once. The rest wait in the change log, and take no space. */
const WINDOW = 100;
const CHANGES_AT_ONCE = 2000;
/** Changes that an endpoint does not want are skipped in memory, until there are this many. */
const MAX_SKIPPED = 500;
const CHARACTERS_AT_ONCE = 4_000_000;
/** A delivery with no outcome after this long is enqueued again. The proxy ignores one that it still has. */
const REENQUEUE_AFTER = 6 * 3_600_000;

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

interface Deps extends Pick<Core, "database" | "store" | "writer"> {
  endpoints: Endpoints;
  objects: BranchObjects;
}

function pendingOf(database: Database, { id }: Endpoint): [count: number, firstEnqueuedAt: number | null] {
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
function isBehind({ database, store }: Deps, endpoint: Endpoint): boolean {
  const { seq } = store.log;
  if (endpoint.cursor >= seq) return false;
  if (seq - endpoint.storedCursor > MAX_SKIPPED) return true;
  const unread = sql`SELECT DISTINCT kind, entity FROM _changes WHERE seq > ${endpoint.cursor}`;
  const kinds = [...database.rows<[Change["kind"], number | null]>(unread)];
  if (kinds.some(([kind, entity]) => eventFor(endpoint, kind, entity))) return true;
  endpoint.cursor = seq;
  return false;
}

/** Makes deliveries of the changes after the endpoint's cursor, as far as its window allows. */
function collect({ database, store, endpoints }: Deps, endpoint: Endpoint): void {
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

async function enqueue(
  { database, writer, endpoints, objects }: Deps,
  { id: lane, url, secret }: Endpoint,
): Promise<void> {
  const waiting = sql`webhook = ${lane} AND status = 'pending' AND handed_at <= ${Date.now() - REENQUEUE_AFTER}`;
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
      callback: objects.callback("onDelivery"),
      meta: { secret },
    });
    characters += body.length;
    if (characters > CHARACTERS_AT_ONCE) break;
  }
  if (messages.length === 0) return;
  await objects.proxy().enqueue(messages);
  const ids = listOf(messages.map(({ reqId }) => reqId));
  writer.write(SYSTEM, () => database.run(sql`UPDATE _deliveries SET handed_at = ${Date.now()} WHERE id IN ${ids}`));
  // The endpoint may have been deleted while its messages were on their way.
  if (!endpoints.all.some(({ id }) => id === lane)) await objects.proxy().cancelLane(lane);
}

export function webhookJob(deps: Deps): Job {
  const { database, writer, endpoints } = deps;
  return {
    dueAt() {
      let due: number | undefined;
      for (const endpoint of endpoints.all) {
        const [count, enqueuedAt] = pendingOf(database, endpoint);
        // Waiting for half a window keeps a busy endpoint from costing one alarm for each delivery.
        if (count <= WINDOW / 2 && isBehind(deps, endpoint)) return 0;
        if (enqueuedAt !== null) due = Math.min(due ?? Number.POSITIVE_INFINITY, enqueuedAt + REENQUEUE_AFTER);
      }
      return due;
    },

    async run() {
      const errors: unknown[] = [];
      for (const { id } of endpoints.all) {
        const endpoint = endpoints.all.find((known) => known.id === id);
        if (!endpoint) continue;
        writer.write(SYSTEM, () => collect(deps, endpoint));
        await enqueue(deps, endpoint).catch((error) => errors.push(error));
      }
      if (errors.length > 0) throw errors[0];
    },
  };
}
