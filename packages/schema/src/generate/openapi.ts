import { storageOf } from "../field-types/index.ts";
import type { Entity, Field, RouteKind, Schema } from "../model.ts";
import { compact } from "../values.ts";
import {
  ANY_OBJECT,
  arrayOf,
  BOOLEAN,
  fieldSchema,
  INTEGER,
  type JsonSchema,
  membersSchema,
  NUMBER,
  objectOf,
  orNull,
  TEXT,
} from "./json-schema.ts";
import {
  COMMON_PATHS,
  COMMON_SCHEMAS,
  DELETED,
  IDEMPOTENCY,
  operation,
  type Paths,
  parameter,
  ref,
} from "./openapi-common.ts";
import { givenMembers, outlineOf, typeNames } from "./outline.ts";

const ID = parameter("path", "id", TEXT, "The record's id");
const CONDITIONS = [ID, IDEMPOTENCY, parameter("header", "If-Match", TEXT, "The _version that the record must have")];
const SHAPING = [
  parameter("query", "fields", TEXT, "Only these fields, such as title,price"),
  parameter("query", "expand", TEXT, "Relations to load, such as album.artist"),
  parameter("query", "deleted", DELETED, "Shows soft-deleted records"),
];
const LISTING = [
  parameter("query", "where", TEXT, "A filter, as JSON"),
  parameter("query", "search", TEXT, "Words that must all occur"),
  parameter("query", "sort", TEXT, "Such as -price,name"),
  parameter("query", "limit", INTEGER, "50 by default, and at most 1,000"),
  parameter("query", "cursor", TEXT, "The next of the page before"),
  parameter("query", "offset", INTEGER, "Records to skip"),
  parameter("query", "count", BOOLEAN, "Also count all that match"),
];

function changeSchema(field: Field): JsonSchema {
  const schema = fieldSchema(field, "in");
  if (field.type === "object" && field.fields) return { anyOf: [schema, objectOf({ $set: schema })] };
  const step = { integer: INTEGER, real: NUMBER, bigint: { type: ["string", "integer"] } }[storageOf(field) as string];
  return step ? { anyOf: [schema, objectOf({ $inc: step })] } : schema;
}

function schemasOf(schema: Schema, entity: Entity, names: Map<Entity, string[]>): [string, JsonSchema][] {
  const [record, create, update, page] = names.get(entity) as [string, string, string, string];
  const outline = outlineOf(schema, entity);
  const expansions = outline.relations.map(({ name, target, isMany }) => {
    const related = ref(names.get(target)?.[0] as string);
    return [`${name}?`, isMany ? arrayOf(related) : orNull(related)];
  });
  const stored = membersSchema(outline.record, "out");
  const _expand = objectOf({ ...Object.fromEntries(expansions), "_truncated?": arrayOf(TEXT) });
  return [
    [
      record,
      compact({
        ...stored,
        description: entity.description,
        properties: { ...(stored.properties as object), _expand },
      }),
    ],
    [create, membersSchema(outline.create, "in")],
    [update, membersSchema(outline.update, "in", changeSchema)],
    [page, objectOf({ data: arrayOf(ref(record)), next: orNull(TEXT), seq: INTEGER, "count?": INTEGER })],
  ];
}

function pathsOf(entity: Entity, names: string[]): Paths {
  const [record, create, update, page] = names.map(ref) as [JsonSchema, JsonSchema, JsonSchema, JsonSchema];
  const { collection: tag, disabledRoutes, managed, softDelete } = entity;
  const route = (
    kind: RouteKind,
    verb: string,
    summary: string,
    rest: Pick<Parameters<typeof operation>[0], "parameters" | "body" | "answers">,
  ): object | undefined =>
    disabledRoutes.includes(kind) || (managed && kind !== "read" && kind !== "list")
      ? undefined
      : operation({ id: `${tag}.${verb}`, summary, tag, ...rest });
  const onConflict = parameter(
    "query",
    "onConflict",
    TEXT,
    "Unique fields, or the id: updates the record that has these values",
  );
  const groups = objectOf({ data: arrayOf(ANY_OBJECT), "truncated?": BOOLEAN });
  const base = `/data/${tag}`;
  return {
    [base]: {
      get: route("list", "list", "List records", { parameters: [...LISTING, ...SHAPING], answers: { 200: page } }),
      post: route("create", "create", "Create a record", {
        parameters: [onConflict, IDEMPOTENCY],
        body: create,
        answers: { 200: record, 201: record },
      }),
    },
    [`${base}/_query`]: {
      post: route("list", "query", "List records, by a query in the body", {
        body: ref("Query"),
        answers: { 200: page },
      }),
    },
    [`${base}/_aggregate`]: {
      post: route("list", "aggregate", "Count, sum and group", {
        body: ref("AggregateQuery"),
        answers: { 200: groups },
      }),
    },
    [`${base}/{id}`]: {
      get: route("read", "get", "Read a record", { parameters: [ID, ...SHAPING], answers: { 200: record } }),
      patch: route("update", "update", "Change the given fields", {
        parameters: CONDITIONS,
        body: update,
        answers: { 200: record },
      }),
      delete: route("delete", "delete", "Delete a record", {
        parameters: CONDITIONS,
        answers: { 200: ref("Success") },
      }),
    },
    [`${base}/{id}/restore`]: {
      post: softDelete
        ? route("delete", "restore", "Bring back a deleted record", {
            parameters: CONDITIONS,
            answers: { 200: record },
          })
        : undefined,
    },
  };
}

/**
 * Describes a schema's records, routes and accounts as OpenAPI 3.1.
 *
 * @example
 * const document = generateOpenApi(schema, { title: "acme", version: "3" });
 */
export function generateOpenApi(schema: Schema, info: { title: string; version: string }): Record<string, unknown> {
  const names = typeNames(
    schema.entities,
    (base) => [base, `New${base}`, `${base}Changes`, `${base}Page`],
    Object.keys(COMMON_SCHEMAS),
  );
  const routes = Object.entries(schema.routes).map(([name, { input }]): [string, Paths[string]] => {
    const body = input ? membersSchema(givenMembers(input), "in") : ANY_OBJECT;
    const described = {
      id: `route:${name}`,
      summary: `Run the route ${name}`,
      tag: "routes",
      parameters: [IDEMPOTENCY],
    };
    return [`/routes/${name}`, { post: operation({ ...described, body, answers: { 200: {} } }) }];
  });
  const paths = [
    ...[...names].flatMap(([entity, own]) => Object.entries(pathsOf(entity, own))),
    ...routes,
    ...Object.entries(COMMON_PATHS),
  ];
  const offered = paths
    .map(([path, methods]) => [path, compact(methods)] as const)
    .filter(([, methods]) => Object.keys(methods).length > 0);
  return {
    openapi: "3.1.0",
    info,
    servers: [{ url: "/" }],
    security: [{ key: [] }, { token: [] }],
    paths: Object.fromEntries(offered),
    components: {
      schemas: {
        ...Object.fromEntries(schema.entities.flatMap((entity) => schemasOf(schema, entity, names))),
        ...COMMON_SCHEMAS,
      },
      responses: {
        Problem: { description: "A refusal", content: { "application/problem+json": { schema: ref("Problem") } } },
      },
      securitySchemes: {
        key: { type: "apiKey", in: "header", name: "x-api-key" },
        token: { type: "http", scheme: "bearer" },
      },
    },
  };
}
