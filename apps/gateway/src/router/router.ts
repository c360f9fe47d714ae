// The way of every request through the gateway: its caller is authenticated, its input is read as the route declares,
// and it goes to the route's handler, or else straight to the tenant's command of the same name.

import { type Access, IMPORT_LIMITS, LIMITS, type Route, type RouteName } from "@quarters/protocol";
import { ROUTES } from "@quarters/protocol/routes";
import type { Hono } from "hono";
import { authenticate, authenticateTenant, requireOperator } from "../auth/authenticate.ts";
import type { TenantPrincipal } from "../auth/principal.ts";
import { Backlog } from "../http/backlog.ts";
import { drainBody, readBody } from "../http/body.ts";
import type { App, RequestContext } from "../http/env.ts";
import { respond } from "../http/respond.ts";
import { TenantClient } from "../tenant/client.ts";
import type { AllHandlers, Caller, CredentialReaders } from "./handler.ts";
import { inputReader } from "./input.ts";

/** The bytes of large bodies that are held for each tenant. Two of the largest batches fit. */
const bufferedBodies = new Backlog(2.5 * LIMITS.batchBytes);

/** The largest body that a route takes as a stream. */
const MAX_STREAMED = IMPORT_LIMITS.bytes + LIMITS.bodyBytes;

type AnyHandler = (input: object, caller: Caller<Access>) => unknown;
type Endpoint = (context: RequestContext) => Promise<Response>;

/** Finds the caller's tenant, where the caller has one, or refuses the caller. */
type Authenticator = (context: RequestContext) => Promise<TenantPrincipal | undefined> | undefined;

function authenticator(access: Access, readCredential: CredentialReaders[RouteName]): Authenticator {
  switch (access) {
    case "public":
      return () => undefined;
    case "system":
      return (context) => requireOperator(context).then(() => undefined);
    case "any":
      return (context) => authenticate(context).then((principal) => (principal === "system" ? undefined : principal));
    default:
      return (context) => authenticateTenant(context, readCredential?.(context));
  }
}

function endpoint(
  name: RouteName,
  handler: AnyHandler | undefined,
  readCredential: CredentialReaders[RouteName],
): Endpoint {
  const route: Route = ROUTES[name];
  const body = route.input?.body;
  const json = body?.kind === "json" ? body : undefined;
  const isStream = body?.kind === "stream";
  const identify = authenticator(route.access, readCredential);
  const readInput = inputReader(name, route);

  return async (context) => {
    const principal = await identify(context);
    const tenant = principal && new TenantClient(context, principal, route);
    const share = principal && json && bufferedBodies.share(principal.tenantId);
    try {
      const bytes = json && (await readBody(context, json.maxBytes, json.label, share));
      const input = readInput(context);
      if (isStream) input.stream = context.req.raw.body;
      if (!handler) {
        if (bytes) input.body = bytes;
        // `AllHandlers` makes sure that this route has a tenant, and `routeCommands` that its command takes this input.
        return await (tenant as TenantClient).forward(name as never, input as never);
      }
      if (json && bytes) Object.assign(input, { bytes, body: () => json.parse(bytes) });
      const result = await handler(input, { context, tenant });
      if (result instanceof Response) return result;
      return respond(context, { status: route.output.statuses[0], body: JSON.stringify(result) });
    } catch (error) {
      const isUnread = isStream && context.req.raw.body?.locked === false && !context.req.raw.bodyUsed;
      if (isUnread) await drainBody(context, MAX_STREAMED);
      throw error;
    } finally {
      share?.release();
    }
  };
}

/** Sorts `/data/:collection/_export` before `/data/:collection/:id`, which would take `_export` for an id. */
function precedence(name: RouteName): string {
  return ROUTES[name].path
    .split("/")
    .map((segment) => (segment.startsWith(":") ? "1" : "0"))
    .join("");
}

/** Adds every declared route to the app. */
export function mountRoutes(app: Hono<App>, handlers: AllHandlers, credentials: CredentialReaders): void {
  const byName = handlers as object as Partial<Record<RouteName, AnyHandler>>;
  const names = (Object.keys(ROUTES) as RouteName[]).sort((a, b) => precedence(a).localeCompare(precedence(b)));
  for (const name of names) {
    const { method, alias, path }: Route = ROUTES[name];
    app.on(alias ? [alias, method] : [method], path, endpoint(name, byName[name], credentials[name]));
  }
}
