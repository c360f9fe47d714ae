import { type CreatedTenant, excerpt, failure, LIMITS, type QuartersError } from "@quarters/protocol";
import { pagingShape, parseShape, rolloutResultsShape, TENANT_ID, tenantShape } from "@quarters/protocol/shapes";
import type { Reply } from "@quarters/tenant";
import { Hono, type Next } from "hono";
import { authenticate } from "../auth/authenticate.ts";
import { makeKeyPair } from "../auth/keys.ts";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import { type Address, type App, MAIN_BRANCH, type RequestContext, tenantObject } from "../env.ts";
import { readBody, readJson } from "../http/body.ts";
import { parametersOf } from "../http/parameters.ts";
import { respond, respondJson } from "../http/respond.ts";
import { registryOf } from "../registry/registry-object.ts";
import { reach } from "../tenant-call.ts";
import { newestFirst, pathPart } from "./forward.ts";

export const systemRoutes = new Hono<App>()
  .use("/system/*", requireOperator)
  .post("/system/tenants", createTenant)
  .get("/system/tenants", listTenants)
  .delete("/system/tenants/:id", deleteTenant)
  .post("/system/tenants/:id/token", adminToken)
  .post("/system/rollouts", startRollout)
  .get("/system/rollouts", listRollouts)
  .get("/system/rollouts/:id", showRollout)
  .get("/system/rollouts/:id/results", listResults);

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

async function startRollout(context: RequestContext): Promise<Response> {
  const body = await readBody(context, LIMITS.bodyBytes, "A rollout");
  // `?dryRun=true` is how one schema is tried. Ignoring it here would change every tenant.
  parametersOf(context);
  return respond(context, await reach<Reply>(context, registryOf(context.env).startRollout(body)));
}

async function listRollouts(context: RequestContext): Promise<Response> {
  return respond(context, await reach<Reply>(context, registryOf(context.env).rollouts(newestFirst(context))));
}

async function showRollout(context: RequestContext): Promise<Response> {
  return respond(context, await reach<Reply>(context, registryOf(context.env).rollout(pathPart(context, "id"))));
}

async function listResults(context: RequestContext): Promise<Response> {
  const query = parseShape(rolloutResultsShape, parametersOf(context, "limit", "cursor", "status"));
  const results = registryOf(context.env).rolloutResults(pathPart(context, "id"), query);
  return respond(context, await reach<Reply>(context, results));
}
