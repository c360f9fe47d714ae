import { LIMITS, type Operation } from "@quarters/protocol";
import { Hono } from "hono";
import type { App, RequestContext } from "../env.ts";
import { readBody } from "../http/body.ts";
import { idempotencyKeyOf, ifMatchOf } from "../http/headers.ts";
import { parametersOf, urlQueryOf } from "../http/parameters.ts";
import { forward, type Handler, pathPart } from "./forward.ts";

export const recordRoutes = new Hono<App>()
  .get("/data/:collection", read("list"))
  .post("/data/:collection", write("create"))
  .post("/data/:collection/_query", query("list"))
  .post("/data/:collection/_aggregate", query("aggregate"))
  .post("/data/:collection/_explain", forward("explain", withBody))
  .get("/data/:collection/:id", read("get"))
  .on(["PUT", "PATCH"], "/data/:collection/:id", write("update"))
  .delete("/data/:collection/:id", write("delete"))
  .post("/data/:collection/:id/restore", write("restore"))
  .post("/data/:collection/:id/verify", forward("verify", withBody))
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
    const conditions = { version: ifMatchOf(context), idempotencyKey: idempotencyKeyOf(context) };
    return { operation: { ...target(context, op), ...parameters, ...conditions }, body };
  });
}

async function withBody(context: RequestContext): Promise<{ collection: string; id: string; body: ArrayBuffer }> {
  const body = await readBody(context);
  parametersOf(context);
  return { collection: pathPart(context, "collection"), id: pathPart(context, "id"), body };
}

async function batch(context: RequestContext): Promise<{ body: ArrayBuffer; idempotencyKey?: string }> {
  const body = await readBody(context, LIMITS.batchBytes, "A batch");
  parametersOf(context);
  return { body, idempotencyKey: idempotencyKeyOf(context) };
}
