// What a function may queue. Each is checked at once, so that the function hears of a fault, and done after commit.
import { failure, formatBytes, LIMITS, SOCKET_LIMITS } from "@quarters/protocol";
import { fetchInitShape, labelShape, parseShape, scheduleShape } from "@quarters/protocol/shapes";
import { refusalOf } from "@quarters/proxy-fetch/guard";
import { compact } from "@quarters/schema";
import { newId } from "@quarters/store";
import { z } from "zod";
import { boundedJson } from "../realtime/channels.ts";
import { callbackTo } from "../satellites/index.ts";
import type { Tenant } from "../tenant.ts";
import { checkSchedule, requireExport } from "./schedules.ts";

const HEADER_CHARACTERS = 16_000;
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

function fetch(tenant: Tenant, [givenUrl, givenInit, givenCallback]: unknown[]): string {
  const { url, init, callback } = parseShape(fetchShape, { url: givenUrl, init: givenInit, callback: givenCallback });
  const { method = "GET", headers: given, body, ...options } = init ?? {};
  const refusal = refusalOf(url, tenant.env.QUARTERS_ALLOW_HOSTS);
  if (refusal) throw failure("bad_request", `The URL ${refusal}`);
  if (callback) requireExport(tenant, callback);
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
  const meta: FetchMeta = { epoch: tenant.epoch, host: new URL(url).host, function: callback ?? undefined };
  const request = { url, method: method.toUpperCase(), headers: pairs, body: body ?? undefined };
  // Without a callback nobody reads the answer, so a long one is no failure.
  const reading = callback ? {} : { maxResponseBytes: 1024, truncateResponse: true };
  const message = {
    reqId,
    request,
    options: compact({ ...options, ...reading }),
    callback: callbackTo(tenant, "onFetch"),
    meta,
  };
  tenant.outbox.add({ kind: "fetch", target: meta.host, message });
  return reqId;
}

function schedule(tenant: Tenant, [when, callback, payload, options]: unknown[]): string {
  const checked = checkSchedule(tenant, parseShape(scheduleShape, { when, callback, payload, ...(options as object) }));
  tenant.outbox.add({ kind: "schedule", target: checked.call.function, schedule: checked });
  return checked.id;
}

function publish(tenant: Tenant, [name, data]: unknown[]): null {
  const { channel } = parseShape(z.object({ channel: labelShape(255) }), { channel: name });
  tenant.outbox.add({
    kind: "publish",
    target: channel,
    data: boundedJson(data, SOCKET_LIMITS.messageCharacters, "A message"),
  });
  return null;
}

export const EFFECTS: Record<string, (tenant: Tenant, args: unknown[]) => string | null> = { fetch, schedule, publish };
