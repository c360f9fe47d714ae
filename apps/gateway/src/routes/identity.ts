import type { Identity } from "@quarters/protocol";
import { parseShape, userClaimsShape } from "@quarters/protocol/shapes";
import { isSame } from "@quarters/schema";
import type { TokenGrant } from "@quarters/tenant";
import { Hono } from "hono";
import { authenticate, authenticateTenant } from "../auth/authenticate.ts";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import type { App, RequestContext } from "../env.ts";
import { readJson } from "../http/body.ts";
import { respond, respondJson } from "../http/respond.ts";
import { callTenant, unwrap } from "../tenant-call.ts";

export const identityRoutes = new Hono<App>().post("/auth/token", token).get("/auth/me", me);

async function token(context: RequestContext): Promise<Response> {
  const principal = await authenticateTenant(context);
  const body = (await readJson(context)) ?? {};
  const claims = isSame(body, {}) ? undefined : parseShape(userClaimsShape, body, "invalid");
  const grant = unwrap<TokenGrant>(await callTenant(context, principal, "token.approve", claims));
  return respondJson(context, await issueToken(secretsOf(context.env), principal, grant, claims));
}

async function me(context: RequestContext): Promise<Response> {
  const principal = await authenticate(context);
  if (principal !== "system") return respond(context, await callTenant(context, principal, "me", undefined));
  return respondJson(context, { tenantId: null, branch: null, authProvider: "system", user: null } satisfies Identity);
}
