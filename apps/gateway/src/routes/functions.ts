import { logQueryShape, pagingShape, parseShape, taskQueryShape } from "@quarters/protocol/shapes";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import type { App, RequestContext } from "../env.ts";
import { readBody } from "../http/body.ts";
import { writeOptionsOf } from "../http/headers.ts";
import { parametersOf } from "../http/parameters.ts";
import { forward, newest, pathPart, pathParts, withBody } from "./forward.ts";

export const functionRoutes = new Hono<App>()
  .post("/routes/:name", forward("route", route))
  .post("/admin/rules/:id/draft", forward("rules.draft", pathParts("id")))
  .get("/admin/logs", forward("logs.list", logs))
  .get("/admin/tasks", forward("tasks.list", tasks))
  .post("/admin/tasks/:id/retry", forward("tasks.retry", pathParts("id")))
  .delete("/admin/tasks/:id", forward("tasks.remove", pathParts("id")))
  .get(
    "/admin/schedules",
    forward("schedules.list", (context) => parseShape(pagingShape, parametersOf(context, "limit", "cursor"))),
  )
  .post("/admin/schedules", forward("schedules.add", withBody()))
  .get("/admin/schedules/:id", forward("schedules.get", pathParts("id")))
  .delete("/admin/schedules/:id", forward("schedules.remove", pathParts("id")));

async function route(context: RequestContext): Promise<CommandInput<"route">> {
  const body = await readBody(context);
  parametersOf(context);
  return { name: pathPart(context, "name"), body, ...writeOptionsOf(context) };
}

function logs(context: RequestContext): CommandInput<"logs.list"> {
  return newest(parseShape(logQueryShape, parametersOf(context, "limit", "cursor", "kind", "source")));
}

function tasks(context: RequestContext): CommandInput<"tasks.list"> {
  return newest(parseShape(taskQueryShape, parametersOf(context, "limit", "cursor", "status")));
}
