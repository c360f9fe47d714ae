import type { CreatedBranch } from "@quarters/protocol";
import { branchShape, parseShape, promotionShape } from "@quarters/protocol/shapes";
import type { CommandInput } from "@quarters/tenant";
import { Hono } from "hono";
import { makeKeyPair } from "../auth/keys.ts";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import type { App, RequestContext } from "../env.ts";
import { readJson } from "../http/body.ts";
import { respondJson } from "../http/respond.ts";
import { bodyAs, forward, nothing, onlyPathParts, pathPart, tenantClient } from "./forward.ts";
import { saveOptionsOf } from "./schema.ts";

export const branchRoutes = new Hono<App>()
  .get("/admin/branches", forward("branches.list", nothing))
  .post("/admin/branches", create)
  .delete("/admin/branches/:name", forward("branches.remove", onlyPathParts("name")))
  .post("/admin/branches/:name/promote", forward("branches.promote", promotion))
  .post("/admin/branches/:name/token", adminToken);

async function create(context: RequestContext): Promise<Response> {
  const { ask, principal } = await tenantClient(context);
  const branch = await bodyAs(context, branchShape);
  const { keys, stored } = makeKeyPair(secretsOf(context.env), { tenantId: principal.tenantId, branch: branch.name });
  await ask("branches.create", { branch, keys: stored });
  return respondJson(context, { name: branch.name, keys } satisfies CreatedBranch, 201);
}

async function promotion(context: RequestContext): Promise<CommandInput<"branches.promote">> {
  const { to } = parseShape(promotionShape, (await readJson(context)) ?? {}, "invalid");
  return { name: pathPart(context, "name"), to, ...saveOptionsOf(context) };
}

/** A branch's keys are shown once, so this is how the admin of `main` gets back into one. */
async function adminToken(context: RequestContext): Promise<Response> {
  const { ask, principal } = await tenantClient(context);
  const name = pathPart(context, "name");
  const { grant }: { grant: string } = await ask("branches.grant", { name });
  const address = { tenantId: principal.tenantId, branch: name };
  return respondJson(context, await issueToken(secretsOf(context.env), address, { grant, isAdmin: true }));
}
