import { toProblem } from "@quarters/protocol";
import { newId } from "@quarters/store";
import type { Reply } from "@quarters/tenant";
import type { RequestContext } from "./env.ts";

/** Names a request in its answer and in the log. */
export function requestIdOf(context: RequestContext): string {
  const id = context.get("requestId") ?? newId();
  context.set("requestId", id);
  return id;
}

/** The headers that every answer has. No cookie is ever read, so a page gets no more than its own credential allows. */
export function commonHeaders(context: RequestContext): Record<string, string> {
  const headers: Record<string, string> = { "cache-control": "no-store", "x-request-id": requestIdOf(context) };
  const origin = context.req.raw.headers.get("origin");
  if (origin !== null && !context.get("isOriginRefused")) {
    headers["access-control-allow-origin"] = origin;
    headers.vary = "origin";
    headers["access-control-expose-headers"] = "content-disposition, content-range, etag, retry-after, x-request-id";
  }
  return headers;
}

declare const bodyType: unique symbol;

/** A response that, when it succeeds, holds `Value` as JSON. Only the type checker sees the difference. */
export type JsonResponse<Value> = Response & { readonly [bodyType]: Value };

/** Sends an object's reply as it is, without parsing it. */
export function respond<Value>(context: RequestContext, reply: Reply<Value>): JsonResponse<Value> {
  const { status, body, version, retryAfter } = reply;
  const headers = commonHeaders(context);
  headers["content-type"] = status < 400 ? "application/json" : "application/problem+json";
  if (version !== undefined) headers.etag = `"${version}"`;
  if (retryAfter !== undefined) headers["retry-after"] = String(retryAfter);
  if (status === 401) headers["www-authenticate"] = "Bearer";
  if (reply.headers) Object.assign(headers, reply.headers);
  return new Response(body, { status, headers }) as JsonResponse<Value>;
}

/** The one handler of errors. */
export function respondError(error: unknown, context: RequestContext): Response {
  const problem = toProblem(error, requestIdOf(context));
  return respond(context, { status: problem.status, body: JSON.stringify(problem), retryAfter: problem.retryAfter });
}

/** A preflight carries no credential, so it names no tenant, and always passes. */
export function respondPreflight(context: RequestContext): Response {
  const headers = {
    ...commonHeaders(context),
    "access-control-allow-methods": "GET, POST, PUT, PATCH, DELETE",
    "access-control-allow-headers": context.req.header("access-control-request-headers") ?? "authorization",
    "access-control-max-age": "86400",
  };
  return new Response(null, { status: 204, headers });
}
