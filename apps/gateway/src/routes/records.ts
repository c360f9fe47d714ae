import { LIMITS, type Operation } from "@quarters/protocol";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import type { App, RequestContext } from "../env.ts";
import { readBody } from "../http/body.ts";
import { ifMatchOf, writeOptionsOf } from "../http/headers.ts";
import { parametersOf, urlQueryOf } from "../http/parameters.ts";
import { forward, type Handler, pathPart, withBody } from "./forward.ts";

export const recordRoutes = new Hono<App>()
  .get("/data/:collection", read("list"))
  .post("/data/:collection", write("create"))
  .post("/data/:collection/_query", query("list"))
  .post("/data/:collection/_aggregate", query("aggregate"))
  .post("/data/:collection/_explain", forward("explain", withBody("collection")))
  .get("/data/:collection/:id", read("get"))
  .on(["PUT", "PATCH"], "/data/:collection/:id", write("update"))
  .delete("/data/:collection/:id", write("delete"))
  .post("/data/:collection/:id/restore", write("restore"))
  .post("/data/:collection/:id/verify", forward("verify", withBody("collection", "id")))
  .post("/batch", forward("batch", batch));

function target(context: RequestContext, op: Operation["op"]): Operation {
  return { op, collection: pathPart(context, "collection"), id: context.req.param("id") };
}

function read(op: "get" | "list"): Handler {
  return forward("operation", (context) => {
    const { query, hasTextValues } = urlQueryOf(context);
    return { operation: { ...target(context, op), query }, hasTextValues };
  });
}

function query(op: "list" | "aggregate"): Handler {
  return forward("operation", async (context) => {
    parametersOf(context);
    return { operation: target(context, op), body: await readBody(context) };
  });
}

function write(op: "create" | "update" | "delete" | "restore"): Handler {
  return forward("operation", async (context) => {
    const body = op === "create" || op === "update" ? await readBody(context) : undefined;
    const parameters = op === "create" ? parametersOf(context, "onConflict") : parametersOf(context);
    const { idempotencyKey, fence } = writeOptionsOf(context);
    return {
      operation: { ...target(context, op), ...parameters, version: ifMatchOf(context), idempotencyKey },
      body,
      fence,
    };
  });
}

async function batch(context: RequestContext): Promise<CommandInput<"batch">> {
  const body = await readBody(context, LIMITS.batchBytes, "A batch");
  parametersOf(context);
  return { body, ...writeOptionsOf(context) };
}
