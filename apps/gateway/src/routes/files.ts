import { FILE_LIMITS, type FileLink } from "@quarters/protocol";
import type { LocatedFile } from "@quarters/tenant";
import { Hono } from "hono";
import { z } from "zod";
import { secretsOf } from "../auth/secrets.ts";
import type { App, RequestContext } from "../env.ts";
import { openLink, sealLink } from "../files/links.ts";
import { serveFile } from "../files/serve.ts";
import { receiveUpload } from "../files/upload.ts";
import { parametersOf } from "../http/parameters.ts";
import { respondJson } from "../http/respond.ts";
import { bodyAs, pathPart, pathParts, type TenantClient, tenantClient } from "./forward.ts";

const DEFAULT_LINK_SECONDS = 300;
const linkShape = z.strictObject({ ttl: z.int().min(1).max(FILE_LIMITS.linkSeconds).optional() }).optional();

export const fileRoutes = new Hono<App>()
  .post("/files", upload)
  .get("/files/:link", follow)
  .get("/data/:collection/:id/files/:field", download)
  .post("/data/:collection/:id/files/:field/link", link);

async function upload(context: RequestContext): Promise<Response> {
  const tenant = await tenantClient(context);
  parametersOf(context);
  return respondJson(context, await receiveUpload(context, tenant), 201);
}

function locate(context: RequestContext, tenant: TenantClient): Promise<LocatedFile> {
  parametersOf(context);
  return tenant.ask("files.locate", pathParts("collection", "id", "field")(context));
}

async function download(context: RequestContext): Promise<Response> {
  return serveFile(context, await locate(context, await tenantClient(context)), "no-cache");
}

async function link(context: RequestContext): Promise<Response> {
  const tenant = await tenantClient(context);
  const { ttl = DEFAULT_LINK_SECONDS } = (await bodyAs(context, linkShape)) ?? {};
  const file = await locate(context, tenant);
  const exp = Math.ceil(Date.now() / 1000) + ttl;
  const path = `/files/${await sealLink(secretsOf(context.env), { file, exp })}`;
  const url = new URL(path, context.req.url).href;
  return respondJson(context, { url, path, expires_at: new Date(exp * 1000).toISOString() } satisfies FileLink);
}

async function follow(context: RequestContext): Promise<Response> {
  const { file, exp } = await openLink(secretsOf(context.env), pathPart(context, "link"));
  return serveFile(context, file, `max-age=${Math.max(0, Math.floor(exp - Date.now() / 1000))}`);
}
