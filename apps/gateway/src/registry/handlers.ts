import { excerpt, failure, type QuartersError } from "@quarters/protocol";
import { TENANT_ID } from "@quarters/protocol/shapes";
import { MAIN_BRANCH, type Reply, type RoutesOf } from "@quarters/tenant";
import { makeKeyPair } from "../auth/keys.ts";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import type { RequestContext } from "../http/env.ts";
import { type JsonResponse, respond } from "../http/respond.ts";
import type { Handlers } from "../router/handler.ts";
import { orUnavailable, tenantObject } from "../tenant/object.ts";
import { registryOf } from "./registry-object.ts";

function noSuchTenant(id: string): QuartersError {
  return failure("not_found", `There is no tenant ${excerpt(id)}`);
}

async function relay<Value>(context: RequestContext, reply: Promise<Reply<Value>>): Promise<JsonResponse<Value>> {
  return respond(context, await orUnavailable(context, reply));
}

export const registryHandlers: Handlers<RoutesOf<"tenants" | "rollouts">> = {
  async "tenants.create"({ body }, { context }) {
    const { id, ttl } = body();
    const { keys, stored } = makeKeyPair(secretsOf(context.env), { tenantId: id, branch: MAIN_BRANCH });
    const isCreated = await orUnavailable(context, registryOf(context.env).create(id, stored, ttl));
    if (!isCreated) throw failure("conflict", `The tenant ${id} exists already`);
    return { id, keys };
  },

  "tenants.list": ({ limit, cursor = "" }, { context }) =>
    orUnavailable(context, registryOf(context.env).list(limit, cursor)),

  async "tenants.remove"({ id }, { context }) {
    const isRemoved = TENANT_ID.test(id) && (await orUnavailable(context, registryOf(context.env).remove(id)));
    if (!isRemoved) throw noSuchTenant(id);
    return { success: true };
  },

  async "tenants.token"({ id }, { context }) {
    if (!TENANT_ID.test(id)) throw noSuchTenant(id);
    const main = { tenantId: id, branch: MAIN_BRANCH };
    const grant = await orUnavailable<string | undefined>(context, tenantObject(context.env, main).epoch());
    if (grant === undefined) throw noSuchTenant(id);
    return issueToken(secretsOf(context.env), main, { grant, isAdmin: true });
  },

  "rollouts.start": ({ bytes }, { context }) => relay(context, registryOf(context.env).startRollout(bytes)),
  "rollouts.list": (paging, { context }) => relay(context, registryOf(context.env).rollouts(paging)),
  "rollouts.get": ({ id }, { context }) => relay(context, registryOf(context.env).rollout(id)),
  "rollouts.results": ({ id, ...query }, { context }) =>
    relay(context, registryOf(context.env).rolloutResults(id, query)),
};
