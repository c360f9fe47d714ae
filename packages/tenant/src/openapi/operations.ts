import type { JsonSchema, Route, RouteName } from "@quarters/protocol";
import { ROUTES } from "@quarters/protocol/routes";

/** A route's operation in an OpenAPI document. */
export interface RouteOperation {
  name: RouteName;
  route: Route;
  /** With `{name}` for each parameter. */
  path: string;
  /** All but its id and tag, as JSON. The references that stand for a collection's types are still to be replaced. */
  json: string;
}

/** The paths of these parameters are written out for each collection, or custom route. */
const EXPANDED = /^\/data\/:collection|^\/routes\/:name/;
const DESCRIPTIONS: Record<number, string> = { 101: "Upgraded", 201: "Created", 202: "Accepted", 206: "A range" };

let described: RouteOperation[] | undefined;

function parametersOf({ path, input = {} }: Route): object[] {
  const inPath = Array.from(path.replace(EXPANDED, "").matchAll(/:(\w+)/g), ([, name]) => {
    return { name, in: "path", required: true, schema: { type: "string" } };
  });
  const { properties = {}, required = [] } = (input.query?.describe() ?? {}) as {
    properties?: Record<string, JsonSchema>;
    required?: string[];
  };
  const inQuery = Object.entries(properties).map(([name, { description, ...schema }]) => {
    return { name, in: "query", required: required.includes(name), schema, description };
  });
  const inHeaders = Object.values(input.headers ?? {}).map(({ name, description }) => {
    return { name, in: "header", required: false, schema: { type: "string" }, description };
  });
  return [...inPath, ...inQuery, ...inHeaders];
}

function contentOf(mediaTypes: readonly string[], schema: JsonSchema): object | undefined {
  return mediaTypes.length === 0 ? undefined : Object.fromEntries(mediaTypes.map((type) => [type, { schema }]));
}

function describe(route: Route): object {
  const { summary, access, input: { body } = {}, output } = route;
  const content = contentOf(output.mediaTypes, output.describe());
  const responses = output.statuses.map((status) => [status, { description: DESCRIPTIONS[status] ?? "Done", content }]);
  const parameters = parametersOf(route);
  return {
    summary,
    security: access === "public" ? [] : undefined,
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: body && {
      required: body.kind === "stream" || !body.isOptional,
      content: contentOf(body.kind === "stream" ? body.mediaTypes : ["application/json"], body.describe()),
    },
    responses: { ...Object.fromEntries(responses), default: { $ref: "#/components/responses/Problem" } },
  };
}

/** Every declared route. Turning shapes into JSON Schema is slow, so it is done once. */
export function routeOperations(): RouteOperation[] {
  described ??= (Object.entries(ROUTES) as [RouteName, Route][]).map(([name, route]) => {
    return { name, route, path: route.path.replace(/:(\w+)/g, "{$1}"), json: JSON.stringify(describe(route)) };
  });
  return described;
}
