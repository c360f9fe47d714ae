import type { Route } from "@quarters/protocol";
import {
  CommandClient,
  type Commands,
  type Envelope,
  type InputOf,
  type OutputOf,
  type Reply,
  type SendCommand,
} from "@quarters/tenant";
import type { TenantPrincipal } from "../auth/principal.ts";
import { Backlog } from "../http/backlog.ts";
import { addressOf, foreignOriginOf } from "../http/client-address.ts";
import type { RequestContext } from "../http/env.ts";
import { type JsonResponse, requestIdOf, respond } from "../http/respond.ts";
import { orUnavailable, tenantObject } from "./object.ts";

/** The calls that wait for each tenant: about a second of what one object can do. */
const pendingCalls = new Backlog(1000);

/** What the tenant needs to know about the caller. */
export function envelopeOf(context: RequestContext, { credential }: TenantPrincipal): Envelope {
  // Only visitors and the account routes are limited by their address, and finding it has a cost.
  const isKnown =
    credential.kind === "outside" || (credential.kind === "token" && (credential.isAdmin || credential.user));
  const address = isKnown && !context.req.path.startsWith("/auth/") ? undefined : addressOf(context);
  return { credential, requestId: requestIdOf(context), address, origin: foreignOriginOf(context) };
}

function sender(context: RequestContext, principal: TenantPrincipal, { path, access }: Route): SendCommand {
  // Usage counts a request once, however many calls it makes.
  let usageLabel: string | undefined = `${context.req.method} ${path}`;
  return async (name, input) => {
    const envelope = envelopeOf(context, principal);
    if (access === "admin" || access === "mainAdmin") envelope.access = access;
    if (path === "/mcp") envelope.via = "mcp";
    const share = pendingCalls.share(principal.tenantId);
    // Waiting for a lock is no load, and has limits of its own.
    if (!name.startsWith("locks.")) share.take(1);
    try {
      const call = tenantObject(context.env, principal).call(envelope, name, input, usageLabel, Date.now());
      usageLabel = undefined;
      const reply = await orUnavailable<Reply>(context, call);
      if (reply.isOriginRefused) context.set("isOriginRefused", true);
      return reply;
    } finally {
      share.release();
    }
  };
}

/**
 * Calls the caller's tenant for one request. The object checks the route's access on each call.
 *
 * @example
 * const { grant } = await tenant.call("branches.grant", { name: "staging" });
 */
export class TenantClient extends CommandClient<Commands> {
  readonly principal: TenantPrincipal;
  readonly #context: RequestContext;

  constructor(context: RequestContext, principal: TenantPrincipal, route: Route) {
    super(sender(context, principal, route));
    this.principal = principal;
    this.#context = context;
  }

  /** Runs a command, and makes its reply the response without parsing it. */
  async forward<Name extends keyof Commands>(
    name: Name,
    input: InputOf<Commands[Name]>,
  ): Promise<JsonResponse<OutputOf<Commands[Name]>>> {
    return respond(this.#context, await this.send(name, input));
  }
}
