/** A JSON Schema of the 2020-12 draft, which OpenAPI 3.1 uses. */
export type JsonSchema = { [keyword: string]: unknown };

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/**
 * Who may call a route.
 *
 * - `public`: anyone, without a credential.
 * - `any`: any valid credential, the system key included.
 * - `tenant`: any credential of a tenant. The schema's permissions decide the rest.
 * - `admin`: a secret key, or a token with its rights.
 * - `mainAdmin`: the same, on the branch `main`.
 * - `system`: the operator's system key.
 */
export type Access = "public" | "any" | TenantAccess | "system";
export type TenantAccess = "tenant" | "admin" | "mainAdmin";

/** The query string. `Given` is what a client sends, and `Value` is what the handler gets. */
export interface QueryInput<Given = unknown, Value = object> {
  /**
   * `flat` refuses unknown and repeated names. `lenient` ignores them. `nested` reads `where[price][gte]=5` into a
   * tree, and passes it as a {@link NestedQuery}.
   */
  style: "flat" | "lenient" | "nested";
  names: readonly string[];
  parse(parameters: object): Value;
  /** An object schema with a property for each parameter. */
  describe(): JsonSchema;
  /** Carries the type, and is never set. */
  given?: Given;
}

/** A query string as a tree. With `hasTextValues`, the filter's values are text until the schema types them. */
export interface NestedQuery {
  query: Record<string, unknown> | undefined;
  hasTextValues: boolean;
}

export interface HeaderInput<Value = unknown> {
  name: string;
  description: string;
  /** Gives undefined for a header that is absent. */
  parse(text: string | undefined): Value | undefined;
}

/** A body that is read whole. */
export interface JsonBody<Given = unknown, Value = unknown> {
  kind: "json";
  maxBytes: number;
  /** Begins the sentence that names the limit, such as "A batch". */
  label: string;
  isOptional: boolean;
  parse(bytes: ArrayBuffer): Value;
  describe(): JsonSchema;
  /** Carries the type, and is never set. */
  given?: Given;
}

/** A body that is handled as it arrives. Whoever reads it enforces its limit. */
export interface StreamBody {
  kind: "stream";
  mediaTypes: readonly string[];
  describe(): JsonSchema;
}

/** A successful response. */
export interface Output<Value = unknown> {
  /** The first is the usual one. */
  statuses: readonly [number, ...number[]];
  mediaTypes: readonly string[];
  describe(): JsonSchema;
  /** Carries the type, and is never set. */
  value?: Value;
}

/** The output type of a route that answers with a download, an event stream or a socket. */
export interface Streamed {
  readonly isStreamed: true;
}

export interface Success {
  success: true;
}

/** One page of an admin's list. */
export interface ListPage<Item> {
  data: Item[];
  next: string | null;
}

/** What an entity must allow or have for a `/data/:collection` route to apply to it. */
export type EntityFeature = "list" | "read" | "create" | "update" | "delete" | "softDelete" | "file" | "hashed";

/** All that there is to say about one route. Routing, validation, OpenAPI and the SDK's types follow from it. */
export interface Route {
  method: Method;
  /** A second method with the same meaning. */
  alias?: Method;
  /** With `:name` for each parameter. */
  path: string;
  access: Access;
  summary: string;
  /** For OpenAPI. By default it is the route's name in camel case. */
  operationId?: string;
  /** OpenAPI lists a `/data/:collection` route once for each entity that has all of these. */
  requires?: readonly EntityFeature[];
  /** Without `query`, any query parameter is refused. */
  input?: { query?: QueryInput; headers?: Record<string, HeaderInput>; body?: JsonBody | StreamBody };
  output: Output;
}

/** Routes by name. */
export type RouteTable = Record<string, Route>;
