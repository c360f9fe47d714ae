import type {
  Route,
  RouteBody,
  RouteHeaders,
  RouteName,
  RouteOutput,
  RoutePath,
  RouteQuery,
  Streamed,
  Success,
  TenantAccess,
} from "@quarters/protocol";
import { ROUTES } from "@quarters/protocol/routes";
import { stringifyExact } from "@quarters/schema";
import type { Answer } from "@quarters/store";
import type { Session } from "./session.ts";

/** A result that is JSON text already, and reaches the client without being parsed. Records travel this way. */
export class JsonText<Value> {
  declare readonly value: Value;
  readonly answer: Answer;

  constructor(answer: Answer) {
    this.answer = answer;
  }

  /** A value, with the version for its `ETag`. */
  static versioned<Value>(value: Value, version: number): JsonText<Value> {
    return new JsonText({ status: 200, body: stringifyExact(value), version });
  }
}

/** A result of any length and media type. Its chunks are made as they are read. */
export class Download<Value = Streamed> {
  declare readonly value: Value;
  readonly chunks: AsyncIterable<Uint8Array>;
  readonly headers: Record<string, string>;

  constructor(chunks: AsyncIterable<Uint8Array>, headers: Record<string, string>) {
    this.chunks = chunks;
    this.headers = headers;
  }
}

export type Result<Output> = Output | JsonText<Output> | Download<Output>;

/** One thing that the gateway, the registry or another branch can ask of a tenant. */
export interface Command<Input, Output> {
  access: TenantAccess;
  /** The status of a plain result. By default 200. */
  status?: number;
  run(input: Input, session: Session): Result<Output> | Promise<Result<Output>>;
  /** Carries the types, and is never set. */
  types?: { input: Input; output: Output };
}

export const SUCCESS: Success = { success: true };

/** The routes whose names begin with `<Prefix>.`. */
export type RoutesOf<Prefix extends string> = Extract<RouteName, `${Prefix}.${string}`>;

type UrlAndHeaders<Name extends RouteName> = RoutePath<Name> & RouteQuery<Name> & RouteHeaders<Name>;

/** What the gateway forwards of a request. A JSON body comes as bytes, so that it is parsed once, in the object. */
export type ForwardedInput<Name extends RouteName> = UrlAndHeaders<Name> &
  (RouteBody<Name> extends { body(): unknown } ? { body: ArrayBuffer } : RouteBody<Name>);

/** Commands that each answer the route of the same name. The gateway forwards these routes without a handler. */
export type RouteCommands<Name extends RouteName> = {
  [Each in Name]: Command<ForwardedInput<Each>, RouteOutput<Each>> & { route: Each };
};

type RouteHandlers<Name extends RouteName> = {
  [Each in Name]: Command<UrlAndHeaders<Each> & RouteBody<Each>, RouteOutput<Each>>["run"];
};

/**
 * Makes commands that take their access, input, output and status from the routes of the same names.
 *
 * @example
 * routeCommands({ "keys.list": () => ({ data: keys.list() }) });
 */
export function routeCommands<Name extends RouteName>(handlers: RouteHandlers<Name>): RouteCommands<Name> {
  const entries = Object.entries(handlers) as [Name, Command<object, unknown>["run"]][];
  const commands = entries.map(([name, handler]) => {
    const { access, input, output }: Route = ROUTES[name];
    if (access === "public" || access === "system") throw new Error(`The route ${name} has no tenant to run in`);
    const body = input?.body?.kind === "json" ? input.body : undefined;
    const command: Command<{ body: ArrayBuffer }, unknown> = {
      access: access === "any" ? "tenant" : access,
      status: output.statuses[0],
      run: body ? (given, session) => handler({ ...given, body: () => body.parse(given.body) }, session) : handler,
    };
    return [name, { ...command, route: name }];
  });
  return Object.fromEntries(commands);
}
