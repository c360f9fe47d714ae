import { type CreatedTenant, excerpt, failure, type QuartersError } from "@quarters/protocol";
import { pagingShape, parseShape, TENANT_ID, tenantShape } from "@quarters/protocol/shapes";
import { Hono, type Next } from "hono";
import { authenticate } from "../auth/authenticate.ts";
import { makeKeyPair } from "../auth/keys.ts";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import { type Address, type App, MAIN_BRANCH, type RequestContext, tenantObject } from "../env.ts";
import { readJson } from "../http/body.ts";
import { parametersOf } from "../http/parameters.ts";
import { respondJson } from "../http/respond.ts";
import { registryOf } from "../registry/registry-object.ts";
import { reach } from "../tenant-call.ts";
import { pathPart } from "./forward.ts";

export const systemRoutes = new Hono<App>()
  .use("/system/*", requireOperator)
  .post("/system/tenants", createTenant)
  .get("/system/tenants", listTenants)
  .delete("/system/tenants/:id", deleteTenant)
  .post("/system/tenants/:id/token", adminToken);

async function requireOperator(context: RequestContext, next: Next): Promise<void> {
  if ((await authenticate(context)) !== "system") throw failure("forbidden", "This needs the system key");
  await next();
}

function noSuchTenant(id: string): QuartersError {
  return failure("not_found", `There is no tenant ${excerpt(id)}`);
}

function addressOf(context: RequestContext): Address {
  const tenantId = pathPart(context, "id");
  if (!TENANT_ID.test(tenantId)) throw noSuchTenant(tenantId);
  return { tenantId, branch: MAIN_BRANCH };
}

async function createTenant(context: RequestContext): Promise<Response> {
  const { id, ttl } = parseShape(tenantShape, await readJson(context), "invalid");
  const { keys, stored } = makeKeyPair(secretsOf(context.env), { tenantId: id, branch: MAIN_BRANCH });
  const isCreated = await reach(context, registryOf(context.env).create(id, stored, ttl));
  if (!isCreated) throw failure("conflict", `The tenant ${id} exists already`);
  return respondJson(context, { id, keys } satisfies CreatedTenant, 201);
}

async function listTenants(context: RequestContext): Promise<Response> {
  const { limit, cursor = "" } = parseShape(pagingShape, parametersOf(context, "limit", "cursor"));
  return respondJson(context, await reach(context, registryOf(context.env).list(limit, cursor)));
}

async function deleteTenant(context: RequestContext): Promise<Response> {
  const { tenantId } = addressOf(context);
  if (!(await reach(context, registryOf(context.env).remove(tenantId)))) throw noSuchTenant(tenantId);
  return respondJson(context, { success: true });
}

async function adminToken(context: RequestContext): Promise<Response> {
  const address = addressOf(context);
  const grant = await reach<string | undefined>(context, tenantObject(context.env, address).epoch());
  if (grant === undefined) throw noSuchTenant(address.tenantId);
  return respondJson(context, await issueToken(secretsOf(context.env), address, { grant, isAdmin: true }));
}
