import type {
  Access,
  RouteBody,
  RouteHeaders,
  RouteName,
  RouteOutput,
  RoutePath,
  RouteQuery,
  Routes,
  Streamed,
  TenantAccess,
} from "@quarters/protocol";
import type { Commands } from "@quarters/tenant";
import type { RequestContext } from "../http/env.ts";
import type { JsonResponse } from "../http/respond.ts";
import type { TenantClient } from "../tenant/client.ts";

/** What a request gives its handler, checked against the route's declaration. `bytes` is a JSON body, unparsed. */
export type RouteInput<Name extends RouteName> = RoutePath<Name> &
  RouteQuery<Name> &
  RouteHeaders<Name> &
  RouteBody<Name> &
  (RouteBody<Name> extends { body(): unknown } ? { bytes: ArrayBuffer } : unknown);

/** The caller's tenant, for each kind of access. The system key has none. */
interface TenantOf extends Record<TenantAccess, TenantClient> {
  any: TenantClient | undefined;
  public: undefined;
  system: undefined;
}

export interface Caller<Kind extends Access = TenantAccess> {
  context: RequestContext;
  tenant: TenantOf[Kind];
}

type HandlerResult<Output> = [Output] extends [Streamed] ? Response : Output | JsonResponse<Output>;

/** Answers a route with its declared output: a value, which is sent as JSON, or an object's reply. */
export type Handler<Name extends RouteName> = (
  input: RouteInput<Name>,
  caller: Caller<Routes[Name]["access"]>,
) => HandlerResult<RouteOutput<Name>> | Promise<HandlerResult<RouteOutput<Name>>>;

export type Handlers<Name extends RouteName> = { [Each in Name]: Handler<Each> };

/** The routes that the tenant answers by itself, with a command made by `routeCommands`. */
type ForwardedRoute = {
  [Name in keyof Commands]: Commands[Name] extends { route: infer Answered } ? Answered : never;
}[keyof Commands];

/** The routes that the system key may use too. It has no tenant to forward to. */
type SharedRoute = { [Name in RouteName]: Routes[Name]["access"] extends "any" ? Name : never }[RouteName];

/** A handler for each route that cannot be forwarded. A route that neither side answers does not compile. */
export type AllHandlers = Handlers<Exclude<RouteName, ForwardedRoute> | SharedRoute>;

/** Finds the credential of a route that takes it from elsewhere than the usual headers. */
export type CredentialReaders = Partial<Record<RouteName, (context: RequestContext) => string | undefined>>;
