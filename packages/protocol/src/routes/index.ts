import { accountRoutes } from "./accounts.ts";
import { auditRoutes } from "./audit.ts";
import { backupRoutes } from "./backups.ts";
import { branchRoutes } from "./branches.ts";
import { fileRoutes } from "./files.ts";
import { functionRoutes } from "./functions.ts";
import { identityRoutes } from "./identity.ts";
import { keyRoutes } from "./keys.ts";
import { lockRoutes } from "./locks.ts";
import { realtimeRoutes } from "./realtime.ts";
import { recordRoutes } from "./records.ts";
import { rolloutRoutes } from "./rollouts.ts";
import type { HeaderInput, JsonBody, Output, QueryInput, StreamBody } from "./route.ts";
import { scheduleRoutes } from "./schedules.ts";
import { schemaRoutes } from "./schema.ts";
import { serviceRoutes } from "./service.ts";
import { settingsRoutes } from "./settings.ts";
import { tenantRoutes } from "./tenants.ts";
import { transferRoutes } from "./transfer.ts";
import { usageRoutes } from "./usage.ts";
import { userRoutes } from "./users.ts";
import { webhookRoutes } from "./webhooks.ts";

/**
 * Every route of the API, by name.
 *
 * @example
 * const { method, path } = ROUTES["webhooks.add"]; // "POST", "/admin/webhooks"
 */
export const ROUTES = {
  ...recordRoutes,
  ...transferRoutes,
  ...fileRoutes,
  ...realtimeRoutes,
  ...functionRoutes,
  ...lockRoutes,
  ...identityRoutes,
  ...accountRoutes,
  ...schemaRoutes,
  ...userRoutes,
  ...keyRoutes,
  ...settingsRoutes,
  ...webhookRoutes,
  ...scheduleRoutes,
  ...backupRoutes,
  ...branchRoutes,
  ...auditRoutes,
  ...usageRoutes,
  ...tenantRoutes,
  ...rolloutRoutes,
  ...serviceRoutes,
};

export type Routes = typeof ROUTES;
export type RouteName = keyof Routes;

type Input<Name extends RouteName> = Routes[Name] extends { input: infer Parts } ? Parts : unknown;
type ParameterNames<Path> = Path extends `${string}:${infer Rest}`
  ? Rest extends `${infer Name}/${infer Tail}`
    ? Name | ParameterNames<Tail>
    : Rest
  : never;

/** The parameters in a route's path. */
export type RoutePath<Name extends RouteName> = Record<ParameterNames<Routes[Name]["path"]>, string>;

/** A route's query string, as its handler gets it. */
export type RouteQuery<Name extends RouteName> =
  Input<Name> extends { query: QueryInput<unknown, infer Value> } ? Value : unknown;

/** A route's headers, as its handler gets them. */
export type RouteHeaders<Name extends RouteName> =
  Input<Name> extends { headers: infer Headers }
    ? { [Key in keyof Headers]?: Headers[Key] extends HeaderInput<infer Value> ? Value : never }
    : unknown;

/** A route's body, as its handler gets it. Parsing is a call, so that a handler can refuse its caller first. */
export type RouteBody<Name extends RouteName> =
  Input<Name> extends { body: JsonBody<unknown, infer Value> }
    ? { body(): Value }
    : Input<Name> extends { body: StreamBody }
      ? { stream: ReadableStream<Uint8Array> | null }
      : unknown;

/** The query parameters that a client may send to a route. */
export type GivenQuery<Name extends RouteName> =
  Input<Name> extends { query: QueryInput<infer Given, object> } ? Given : undefined;

/** The JSON body that a client sends to a route. */
export type GivenBody<Name extends RouteName> = Input<Name> extends { body: JsonBody<infer Given> } ? Given : undefined;

/** What a route answers with when it succeeds. */
export type RouteOutput<Name extends RouteName> = Routes[Name]["output"] extends Output<infer Value> ? Value : never;
