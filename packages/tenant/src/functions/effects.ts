// What a function may queue. Each is checked at once, so that the function gets the error, and is done after commit.

import { failure, formatBytes, LIMITS, SOCKET_LIMITS } from "@quarters/protocol";
import { labelShape, parseShape, scheduleShape } from "@quarters/protocol/shapes";
import type { ProxyFetchQueueMessage } from "@quarters/proxy-fetch";
import { refusalOf } from "@quarters/proxy-fetch/guard";
import { compact } from "@quarters/schema";
import { type Context, newId } from "@quarters/store";
import { z } from "zod";
import type { Core } from "../core/core.ts";
import { boundedJson } from "../core/values.ts";
import type { BranchObjects } from "../objects/objects.ts";
import type { WorkHandler } from "../outbox/job.ts";
import type { Outbox, Work } from "../outbox/outbox.ts";
import { type CheckedSchedule, requireExport, type Schedules } from "../schedules/schedules.ts";

const HEADER_CHARACTERS = 16_000;
const HOUR = 3_600_000;

/** The second argument of `ctx.fetch`. */
const fetchInitShape = z.strictObject({
  method: z.string().max(20).optional(),
  headers: z.union([z.record(z.string(), z.string()), z.array(z.tuple([z.string(), z.string()]))]).optional(),
  body: z.string().nullish(),
  redirect: z.enum(["follow", "manual"]).optional(),
  timeout: z.int().min(1).max(120_000).optional(),
  maxRetries: z.int().min(0).max(50).optional(),
  retryDelay: z.int().min(1).max(HOUR).optional(),
  maxRetryDelay: z.int().min(1).max(HOUR).optional(),
  retryOn5xx: z.boolean().optional(),
});

const fetchShape = z.object({
  url: z.string().max(8000),
  init: fetchInitShape.nullish(),
  callback: z.string().nullish(),
});

/** What comes back with a fetch's outcome. */
export interface FetchMeta {
  epoch: string;
  host: string;
  function?: string;
}

/** Answers one `ctx` method, such as `ctx.fetch`, with the id of what it has queued. */
export type Effect = (context: Context, args: unknown[]) => string | null;

type FetchWork = Work & { kind: "fetch"; message: ProxyFetchQueueMessage };
type ScheduleWork = Work & { kind: "schedule"; schedule: CheckedSchedule };
type PublishWork = Work & { kind: "publish"; data: string };

interface Deps extends Pick<Core, "identity" | "env"> {
  objects: BranchObjects;
  outbox: Outbox;
  schedules: Schedules;
  /** Sends a message from the server to a channel's members. */
  publish(channel: string, json: string): void;
}

function queueFetch(
  { identity, env, objects, outbox }: Deps,
  { catalog }: Context,
  [givenUrl, givenInit, givenCallback]: unknown[],
): string {
  const { url, init, callback } = parseShape(fetchShape, { url: givenUrl, init: givenInit, callback: givenCallback });
  const { method = "GET", headers: given, body, ...options } = init ?? {};
  const refusal = refusalOf(url, env.QUARTERS_ALLOW_HOSTS);
  if (refusal) throw failure("bad_request", `The URL ${refusal}`);
  if (callback) requireExport(catalog, callback);
  const reqId = newId();
  let headers: Headers;
  try {
    ({ headers } = new Request(url, { method, headers: given, body: typeof body === "string" ? "" : undefined }));
  } catch (error) {
    throw failure("bad_request", (error as Error).message);
  }
  const pairs: [string, string][] = [
    ...headers,
    ...(headers.has("idempotency-key") ? [] : [["idempotency-key", reqId] as [string, string]]),
  ];
  boundedJson(pairs, HEADER_CHARACTERS, "A fetch's headers");
  if (Buffer.byteLength(JSON.stringify(body ?? "")) > LIMITS.recordBytes) {
    throw failure("too_large", `A fetch's body may take at most ${formatBytes(LIMITS.recordBytes)}`);
  }
  const meta: FetchMeta = { epoch: identity.epoch, host: new URL(url).host, function: callback ?? undefined };
  const request = { url, method: method.toUpperCase(), headers: pairs, body: body ?? undefined };
  // Without a callback nobody reads the answer, so a long one is no failure.
  const reading = callback ? {} : { maxResponseBytes: 1024, truncateResponse: true };
  const message = {
    reqId,
    request,
    options: compact({ ...options, ...reading }),
    callback: objects.callback("onFetch"),
    meta,
  };
  outbox.add<FetchWork>({ kind: "fetch", target: meta.host, message });
  return reqId;
}

export function createEffects(deps: Deps): Record<string, Effect> {
  const { outbox, schedules } = deps;
  return {
    fetch: (context, args) => queueFetch(deps, context, args),

    schedule({ catalog }, [when, callback, payload, options]) {
      const given = parseShape(scheduleShape, { when, callback, payload, ...(options as object) });
      const schedule = schedules.check(catalog, given);
      outbox.add<ScheduleWork>({ kind: "schedule", target: schedule.call.function, schedule });
      return schedule.id;
    },

    publish(_context, [name, value]) {
      const { channel } = parseShape(z.object({ channel: labelShape(255) }), { channel: name });
      const data = boundedJson(value, SOCKET_LIMITS.messageCharacters, "A message");
      outbox.add<PublishWork>({ kind: "publish", target: channel, data });
      return null;
    },
  };
}

interface EffectHandlers {
  fetch: WorkHandler<FetchWork>;
  schedule: WorkHandler<ScheduleWork>;
  publish: WorkHandler<PublishWork>;
}

/** The other objects know each piece of work by its id, so handing it over twice does no harm. */
export function effectHandlers({ objects, schedules, publish }: Deps): EffectHandlers {
  return {
    fetch: { runAtLeastOnce: ({ message }) => objects.proxy().enqueue(message) },
    schedule: { runAtLeastOnce: ({ schedule }) => schedules.add(schedule) },
    publish: { runAtLeastOnce: ({ target, data }) => publish(target, data) },
  };
}
