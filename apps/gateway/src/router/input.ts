import type { QueryInput, Route, RouteName } from "@quarters/protocol";
import type { RequestContext } from "../http/env.ts";
import { flatQuery, nestedQuery } from "../http/query-string.ts";
import { IGNORES_QUERY } from "./unknown-parameters.ts";

type Input = Record<string, unknown>;

function queryReader(name: RouteName, query: QueryInput | undefined): (context: RequestContext) => object | undefined {
  if (query?.style === "nested") return (context) => query.parse(nestedQuery(context));
  if (query?.style === "lenient") return ({ req }) => query.parse(req.query());
  if (query) return (context) => query.parse(flatQuery(context, query.names));
  return IGNORES_QUERY.has(name) ? () => undefined : (context) => flatQuery(context, []);
}

/** Makes the function that reads and checks a route's path parameters, query string and headers. */
export function inputReader(name: RouteName, { input }: Route): (context: RequestContext) => Input {
  const readQuery = queryReader(name, input?.query);
  const headers = Object.entries(input?.headers ?? {});
  return (context) => {
    const given: Input = { ...context.req.param(), ...readQuery(context) };
    for (const [key, header] of headers)
      given[key] = header.parse(context.req.raw.headers.get(header.name) ?? undefined);
    return given;
  };
}
