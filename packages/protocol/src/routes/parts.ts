// Builds the parts of a route declaration from zod shapes. An output's shape is only needed for OpenAPI, so it is
// given as a function, and starting the Worker does not pay for it.
import { z } from "zod";
import { parseBody } from "../json.ts";
import { formatBytes, LIMITS } from "../limits.ts";
import { failure, type ProblemCode } from "../problem.ts";
import { component, jsonSchemaOf } from "../shapes/json-schema.ts";
import { parseFlag, parseShape } from "../shapes/parse.ts";
import type {
  JsonBody,
  JsonSchema,
  ListPage,
  NestedQuery,
  Output,
  QueryInput,
  StreamBody,
  Streamed,
  Success,
} from "./route.ts";

const RECORD_LABEL = `A record may hold at most ${formatBytes(LIMITS.recordBytes)}, and a request's body`;

interface BodyOptions {
  maxBytes?: number;
  label?: string;
  /** The code of a refusal. By default `invalid`. */
  code?: ProblemCode;
  /** An empty body counts as `{}`. */
  isOptional?: boolean;
}

/** A JSON body that `parse` checks, and `describe` documents. */
export function customBody<Given, Value>(
  parse: (value: unknown) => Value,
  describe: () => z.ZodType<unknown, Given>,
  { maxBytes = LIMITS.bodyBytes, label = RECORD_LABEL, isOptional = false }: BodyOptions = {},
): JsonBody<Given, Value> {
  return {
    kind: "json",
    maxBytes,
    label,
    isOptional,
    parse: (bytes) => parse(isOptional && bytes.byteLength === 0 ? {} : parseBody(bytes)),
    describe: () => jsonSchemaOf(describe()),
  };
}

/** A JSON body of this shape. */
export function jsonBody<Given, Value>(
  shape: z.ZodType<Value, Given>,
  options: BodyOptions = {},
): JsonBody<Given, Value> {
  return customBody(
    (value) => parseShape(shape, value, options.code ?? "invalid"),
    () => shape,
    options,
  );
}

/** The JSON body of a request about tenants, keys, users or settings, which has a lower limit. */
export function smallBody<Given, Value>(shape: z.ZodType<Value, Given>, isOptional = false): JsonBody<Given, Value> {
  return {
    ...jsonBody(shape, { maxBytes: LIMITS.settingsBytes, label: "This request's body", isOptional }),
    parse(bytes) {
      const value = bytes.byteLength === 0 ? undefined : parseBody(bytes);
      return parseShape(shape, isOptional ? (value ?? {}) : value, "invalid");
    },
  };
}

/** A JSON body whose rules depend on the tenant's schema, so that the store checks it. */
export function uncheckedBody<Given>(
  describe: () => z.ZodType<unknown, Given>,
  options?: BodyOptions,
): JsonBody<Given, unknown> {
  return customBody((value) => value, describe, options);
}

export function streamBody(mediaTypes: string[], schema: JsonSchema = { type: "string" }): StreamBody {
  return { kind: "stream", mediaTypes, describe: () => schema };
}

/** Query parameters of this shape. `map` gives the handler's value from the checked one. */
export function query<Shape extends z.ZodObject, Value extends object = z.output<Shape>>(
  shape: Shape,
  map?: (parameters: z.output<Shape>) => Value,
): QueryInput<z.input<Shape>, NoInfer<Value>> {
  return {
    style: "flat",
    names: Object.keys(shape.shape),
    parse(parameters) {
      const checked = parseShape(shape, parameters) as z.output<Shape>;
      return map ? map(checked) : (checked as Value);
    },
    describe: () => jsonSchemaOf(shape),
  };
}

/** A query string with the bracket syntax of filters. */
export function nestedQuery<Given extends object, Value extends object>(
  parse: (given: NestedQuery) => Value,
  describe: () => z.ZodType,
): QueryInput<Given, Value> {
  return { style: "nested", names: [], parse, describe: () => jsonSchemaOf(describe()) };
}

/** A query parameter that `read` checks with a message of its own. A client gives it as `Given`. */
export function parameter<Given, Value>(
  schema: JsonSchema,
  read: (text: string | undefined) => Value,
): z.ZodType<Value, Given | undefined> & { _zod: { optin: "optional" } } {
  return z.string().optional().transform(read).meta(schema) as never;
}

export function flag(name: string, description: string): ReturnType<typeof parameter<boolean, boolean>> {
  return parameter({ type: "boolean", description }, (text) => parseFlag(name, text));
}

/** The `limit` and `cursor` of an admin's list. */
export const pagingShape = z.strictObject({
  limit: z.coerce.number<number>().int().min(1).max(LIMITS.pageRecords).default(100),
  cursor: z.string().max(1000).optional(),
});

/** Reads the cursor of a list that runs from the newest entry back, which is the number to start before. */
export function newestFirst<Paging extends { cursor?: string }>({
  cursor,
  ...rest
}: Paging): Omit<Paging, "cursor"> & { before: number } {
  if (cursor !== undefined && !/^\d{1,15}$/.test(cursor)) throw failure("bad_request", "The cursor is malformed");
  return { ...rest, before: cursor === undefined ? Number.MAX_SAFE_INTEGER : Number(cursor) };
}

export const PAGING = query(pagingShape);
export const NEWEST_FIRST = query(pagingShape, newestFirst);

/** A JSON response. */
export function returns<Value>(shape: () => z.ZodType<Value>, ...statuses: number[]): Output<Value> {
  const [status = 200, ...others] = statuses;
  return { statuses: [status, ...others], mediaTypes: ["application/json"], describe: () => jsonSchemaOf(shape()) };
}

/** A whole list, as `{data}`. */
export function returnsList<Item>(item: () => z.ZodType<Item>): Output<{ data: Item[] }> {
  return returns(() => z.object({ data: z.array(item()) }));
}

/** One page of a list, as `{data, next}`. */
export function returnsPage<Item>(item: () => z.ZodType<Item>): Output<ListPage<Item>> {
  return returns(() => z.object({ data: z.array(item()), next: z.string().nullable() }));
}

/** A response that is sent as it is made. */
export function returnsStream(mediaTypes: string[], ...statuses: number[]): Output<Streamed> {
  const [status = 200, ...others] = statuses;
  return { statuses: [status, ...others], mediaTypes, describe: () => ({ type: "string" }) };
}

export const RETURNS_SUCCESS: Output<Success> = returns(() => component<Success>("Success"));
