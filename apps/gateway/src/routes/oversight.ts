import { auditQueryShape, parseShape, usageQueryShape } from "@quarters/protocol/shapes";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import type { App, RequestContext } from "../env.ts";
import { parametersOf } from "../http/parameters.ts";
import { forward, newest, newestFirst, pathPart, withBody } from "./forward.ts";

export const oversightRoutes = new Hono<App>()
  .post("/admin/sql", forward("sql", withBody()))
  .get("/admin/audit", forward("audit.list", audit))
  .get("/admin/usage", forward("usage.get", usage))
  .post("/admin/usage/ai", forward("usage.ai", withBody()))
  .post("/admin/usage/integrations", forward("usage.integrations", withBody()));

for (const kind of ["audit", "usage"] as const) {
  oversightRoutes
    .get(
      `/admin/${kind}/archives`,
      forward("archives.list", (context) => ({ kind, ...newestFirst(context) })),
    )
    .get(
      `/admin/${kind}/archives/:name`,
      forward("archives.download", (context) => ({ kind, name: pathPart(context, "name") })),
    );
}

function audit(context: RequestContext): CommandInput<"audit.list"> {
  return newest(parseShape(auditQueryShape, parametersOf(context, "collection", "id", "limit", "cursor")));
}

function usage(context: RequestContext): CommandInput<"usage.get"> {
  return parseShape(usageQueryShape, parametersOf(context, "hours"));
}
