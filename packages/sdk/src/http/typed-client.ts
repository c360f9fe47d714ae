// Checks the SDK's calls against the route declarations. These are only types, so they add nothing to a bundle.
import type { GivenBody, GivenQuery, Method, RouteName, RouteOutput, Routes, Streamed } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { RequestOptions } from "./transport.ts";
import type { Segment } from "./url.ts";

/** A declared path as `segment` builds it: `/admin/keys/:id` becomes `/admin/keys/${Segment}`. */
type Template<Path> = Path extends `${infer Head}:${infer Rest}`
  ? `${Head}${Segment}${Rest extends `${string}/${infer Tail}` ? `/${Template<Tail>}` : ""}`
  : Path & string;

/** The names of the routes that have this method, by their paths. */
type ByPath<Verb extends Method> = {
  [Name in RouteName as Routes[Name]["method"] extends Verb ? Template<Routes[Name]["path"]> : never]: Name;
};

/** The paths that are declared with this method. */
export type DeclaredPath<Verb extends Method> = keyof ByPath<Verb> & string;

/** The method and path of any declared route. */
export type DeclaredRequest = { [Verb in Method]: { method: Verb; path: DeclaredPath<Verb> } }[Method];

type Lookup<Table, Key> = Table[Key & keyof Table];
type NameOf<Verb extends Method, Path> = Lookup<ByPath<Verb>, Path> & RouteName;

/** A parameter that is null is left out. */
type Nullable<Query> = Query extends object ? { [Key in keyof Query]: Query[Key] | null } : undefined;

type Params<Name extends RouteName> = Nullable<GivenQuery<Name>> & object;
type Options<Name extends RouteName> = Omit<RequestOptions, "params"> & { params?: Params<Name> };
type Answer<Name extends RouteName> = Promise<RouteOutput<Name> extends Streamed ? Response : RouteOutput<Name>>;

type WithBody<Verb extends Method> = <Path extends DeclaredPath<Verb>>(
  path: Path,
  body: GivenBody<NameOf<Verb, Path>>,
  options?: Options<NameOf<Verb, Path>>,
) => Answer<NameOf<Verb, Path>>;

/**
 * A client as the resources see it. A path must be declared, and its declaration types the input and the result.
 *
 * @example
 * const client: TypedClient = new QuartersClient(options);
 * const { url } = await client.get(`/admin/webhooks/${segment(id, "webhook")}`);
 */
export interface TypedClient extends Omit<QuartersClient, Lowercase<Method>> {
  get<Path extends DeclaredPath<"GET">>(
    path: Path,
    params?: Params<NameOf<"GET", Path>>,
    options?: Options<NameOf<"GET", Path>>,
  ): Answer<NameOf<"GET", Path>>;
  post: WithBody<"POST">;
  put: WithBody<"PUT">;
  patch: WithBody<"PATCH">;
  delete<Path extends DeclaredPath<"DELETE">>(
    path: Path,
    options?: Options<NameOf<"DELETE", Path>>,
  ): Answer<NameOf<"DELETE", Path>>;
}
