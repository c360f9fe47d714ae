import type { Access, EntityFeature, Route } from "@quarters/protocol";
import { describeComponents } from "@quarters/protocol/shapes";
import {
  describeEntities,
  describeRouteInput,
  type Entity,
  type EntityTypeNames,
  isHashed,
  type Schema,
} from "@quarters/schema";
import { type RouteOperation, routeOperations } from "./operations.ts";

type Paths = Record<string, Record<string, object>>;

function hasFeature(entity: Entity, feature: EntityFeature): boolean {
  if (feature === "softDelete") return Boolean(entity.softDelete);
  if (feature === "file") return entity.fields.some(({ type }) => type === "file");
  if (feature === "hashed") return entity.fields.some(isHashed);
  const isRead = feature === "read" || feature === "list";
  return !entity.disabledRoutes.includes(feature) && (isRead || !entity.managed);
}

function add(
  paths: Paths,
  path: string,
  { method, alias }: Route,
  operationId: string,
  tag: string,
  rest: object,
): void {
  const operations = { ...paths[path], [method.toLowerCase()]: { operationId, tags: [tag], ...rest } };
  if (alias) operations[alias.toLowerCase()] = { operationId: `${operationId}With${alias}`, tags: [tag], ...rest };
  paths[path] = operations;
}

function addCollection(paths: Paths, operations: RouteOperation[], entity: Entity, types: EntityTypeNames): void {
  const { collection } = entity;
  for (const { name, route, path, json } of operations) {
    if (route.requires?.some((feature) => !hasFeature(entity, feature))) continue;
    const typed = json.replace(/schemas\/\{(\w+)\}/g, (_, type: keyof EntityTypeNames) => `schemas/${types[type]}`);
    const id = `${collection}.${name.split(".").at(-1)}`;
    add(paths, path.replace("{collection}", collection), route, id, collection, JSON.parse(typed));
  }
}

function addCustomRoutes(paths: Paths, { route, json }: RouteOperation, schema: Schema): void {
  for (const [name, { input }] of Object.entries(schema.routes)) {
    const requestBody = { required: true, content: { "application/json": { schema: describeRouteInput(input) } } };
    add(paths, `/routes/${name}`, route, `route:${name}`, "routes", {
      ...JSON.parse(json),
      summary: `Run the route ${name}`,
      requestBody,
    });
  }
}

/** Only the system key has no tenant and no branch, so a client that is generated for a tenant need not test for null. */
function withTenantIdentity(json: string): object {
  return JSON.parse(json, (key, value) => (key === "tenantId" || key === "branch" ? { type: "string" } : value));
}

/**
 * Describes the routes that a caller's access allows as OpenAPI 3.1. `schema` is the part of the tenant's schema that
 * the caller may use.
 *
 * @example
 * const document = generateOpenApi({ title: "acme", version: "3" }, ["public", "any", "tenant"], schema);
 */
export function generateOpenApi(
  info: { title: string; version: string },
  access: Access[],
  schema?: Schema,
): Record<string, unknown> {
  const components = describeComponents();
  const operations = routeOperations().filter(({ route }) => access.includes(route.access));
  const perCollection = operations.filter(({ path }) => path.startsWith("/data/{collection}"));
  const entities = schema && describeEntities(schema, Object.keys(components));
  const paths: Paths = {};
  for (const [entity, types] of entities?.types ?? []) addCollection(paths, perCollection, entity, types);
  for (const operation of operations.filter((each) => !perCollection.includes(each))) {
    const { name, route, path, json } = operation;
    if (name === "route") {
      if (schema) addCustomRoutes(paths, operation, schema);
      continue;
    }
    const id = route.operationId ?? name.replace(/\.(.)/g, (_, letter: string) => letter.toUpperCase());
    add(
      paths,
      path,
      route,
      id,
      /\w+/.exec(path)?.[0] ?? "",
      name === "me" && schema ? withTenantIdentity(json) : JSON.parse(json),
    );
  }
  const problem = { "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } } };
  return {
    openapi: "3.1.0",
    info,
    servers: [{ url: "/" }],
    security: [{ key: [] }, { token: [] }],
    paths,
    components: {
      schemas: { ...entities?.schemas, ...components },
      responses: { Problem: { description: "A refusal", content: problem } },
      securitySchemes: {
        key: { type: "apiKey", in: "header", name: "x-api-key" },
        token: { type: "http", scheme: "bearer" },
      },
    },
  };
}
