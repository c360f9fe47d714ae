import { failure, LIMITS } from "@quarters/protocol";
import type { SaveOptions } from "@quarters/store";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import type { App, RequestContext } from "../env.ts";
import { readBody } from "../http/body.ts";
import { ifMatchOf } from "../http/headers.ts";
import { flagOf, parametersOf } from "../http/parameters.ts";
import { forward, newestFirst, nothing } from "./forward.ts";

export const schemaRoutes = new Hono<App>()
  .get("/schema", forward("schema.usable", nothing))
  .get("/openapi.json", forward("openapi", nothing))
  .get("/admin/schema", forward("schema.list", nothing))
  .put("/admin/schema", forward("schema.save", save))
  .get("/admin/schema/source", forward("schema.source", source))
  .get("/admin/schema/versions", forward("schema.versions", newestFirst));

function versionOf(name: string, text: string | undefined): number | undefined {
  if (text !== undefined && !/^\d{1,15}$/.test(text))
    throw failure("bad_request", `The parameter ${name} is malformed`);
  return text === undefined ? undefined : Number(text);
}

async function save(context: RequestContext): Promise<CommandInput<"schema.save">> {
  const body = await readBody(context, LIMITS.schemaBytes, "A schema");
  return { body, ...saveOptionsOf(context) };
}

/** What a request to change a schema says beside the schema. */
export function saveOptionsOf(context: RequestContext): SaveOptions {
  const { dryRun, allowDataLoss } = parametersOf(context, "dryRun", "allowDataLoss");
  return {
    dryRun: flagOf("dryRun", dryRun),
    allowDataLoss: flagOf("allowDataLoss", allowDataLoss),
    version: ifMatchOf(context),
  };
}

function source(context: RequestContext): CommandInput<"schema.source"> {
  return { version: versionOf("version", parametersOf(context, "version").version) };
}
