import { failure, LIMITS } from "@quarters/protocol";
import { pagingShape, parseShape } from "@quarters/protocol/shapes";
import type { CommandInput, CommandName, Newest } from "@quarters/tenant";
import type { z } from "zod";
import { authenticateTenant, type TenantPrincipal } from "../auth/authenticate.ts";
import { Backlog } from "../backlog.ts";
import type { RequestContext } from "../env.ts";
import { readBody, readJson } from "../http/body.ts";
import { parametersOf } from "../http/parameters.ts";
import { respond } from "../http/respond.ts";
import { callTenant, unwrap } from "../tenant-call.ts";

/** The bytes of large bodies that are held for each tenant. Two of the largest batches fit. */
const bodies = new Backlog(2.5 * LIMITS.batchBytes);

export type Handler = (context: RequestContext) => Promise<Response>;

/** A route that is one command of the caller's tenant, and answers with that command's reply. */
export function forward<Name extends CommandName>(
  name: Name,
  inputOf: (context: RequestContext, principal: TenantPrincipal) => CommandInput<Name> | Promise<CommandInput<Name>>,
): Handler {
  return async (context) => {
    const principal = await authenticateTenant(context);
    const share = context.req.method === "GET" ? undefined : bodies.share(principal.tenantId);
    if (share) context.set("bodyShare", share);
    try {
      return respond(context, await callTenant(context, principal, name, await inputOf(context, principal)));
    } finally {
      share?.release();
    }
  };
}

/** The input of a command that takes none. */
export function nothing(): undefined {
  return undefined;
}

/** A parameter of the route's path. */
export function pathPart({ req }: RequestContext, name: string): string {
  return req.param(name) ?? "";
}

/** A small JSON body, checked against its shape. */
export async function bodyAs<Value>(context: RequestContext, shape: z.ZodType<Value>): Promise<Value> {
  return parseShape(shape, await readJson(context), "invalid");
}

/** The caller's tenant, for a route that has work of its own to do between commands. */
export interface TenantClient {
  principal: TenantPrincipal;
  /** Runs a command and gives its value. A refusal is thrown. */
  ask<Name extends CommandName, Value>(name: Name, input: CommandInput<Name>): Promise<Value>;
}

export async function tenantClient(context: RequestContext): Promise<TenantClient> {
  const principal = await authenticateTenant(context);
  return { principal, ask: async (name, input) => unwrap(await callTenant(context, principal, name, input)) };
}

/** The input of a command that takes parameters of the path. */
export function pathParts<Name extends string>(...names: Name[]): (context: RequestContext) => Record<Name, string> {
  return (context) => Object.fromEntries(names.map((name) => [name, pathPart(context, name)])) as Record<Name, string>;
}

/** As {@link pathParts}, for a command that destroys something: a query that might hold it back is refused, not ignored. */
export function onlyPathParts<Name extends string>(
  ...names: Name[]
): (context: RequestContext) => Record<Name, string> {
  return (context) => {
    parametersOf(context);
    return pathParts(...names)(context);
  };
}

/** The input of a command that takes parameters of the path, and parses the body itself. */
export function withBody<Name extends string = never>(
  ...names: Name[]
): (context: RequestContext) => Promise<Record<Name, string> & { body: ArrayBuffer }> {
  return async (context) => {
    const body = await readBody(context);
    parametersOf(context);
    return { ...pathParts(...names)(context), body };
  };
}

/** Reads the cursor of a list that runs from the newest back. */
export function newest<Query extends { limit: number; cursor?: string }>({
  cursor,
  ...rest
}: Query): Omit<Query, "cursor"> & { before: number } {
  if (cursor !== undefined && !/^\d{1,15}$/.test(cursor)) throw failure("bad_request", "The cursor is malformed");
  return { ...rest, before: cursor === undefined ? Number.MAX_SAFE_INTEGER : Number(cursor) };
}

/** The input of such a list that takes only `limit` and `cursor`. */
export function newestFirst(context: RequestContext): Newest {
  return newest(parseShape(pagingShape, parametersOf(context, "limit", "cursor")));
}
