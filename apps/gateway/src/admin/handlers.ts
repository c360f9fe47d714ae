import type { RouteOutput } from "@quarters/protocol";
import { makeKey, makeKeyPair } from "../auth/keys.ts";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import type { JsonResponse } from "../http/respond.ts";
import type { Handlers } from "../router/handler.ts";
import type { TenantClient } from "../tenant/client.ts";

type AdminRoute =
  | "keys.create"
  | "settings.change"
  | `branches.${"create" | "promote" | "token"}`
  | `${"audit" | "usage"}.${"archives" | "archive"}`;

/** The admin's routes that need the deployment's secrets, or whose command takes another input than the request. */
export const adminHandlers: Handlers<AdminRoute> = {
  async "keys.create"({ body }, { context, tenant }) {
    await tenant.call("admin.check", undefined);
    const { kind, name } = body();
    const { key, stored } = makeKey(secretsOf(context.env), tenant.principal, kind);
    return { ...(await tenant.call("keys.add", { ...stored, name })), key };
  },

  async "settings.change"({ body }, { tenant }) {
    await tenant.call("admin.check", undefined);
    return tenant.forward("settings.change", body());
  },

  async "branches.create"({ body }, { context, tenant }) {
    const branch = body();
    const { tenantId } = tenant.principal;
    const { keys, stored } = makeKeyPair(secretsOf(context.env), { tenantId, branch: branch.name });
    await tenant.call("branches.create", { branch, keys: stored });
    return { name: branch.name, keys };
  },

  "branches.promote": ({ name, body, dryRun, allowDataLoss, version }, { tenant }) =>
    tenant.forward("branches.promote", { name, to: body().to, dryRun, allowDataLoss, version }),

  // A branch's keys are shown once, so this is how the admin of `main` gets back into one.
  async "branches.token"({ name }, { context, tenant }) {
    const { grant } = await tenant.call("branches.grant", { name });
    const { tenantId } = tenant.principal;
    return issueToken(secretsOf(context.env), { tenantId, branch: name }, { grant, isAdmin: true });
  },

  "audit.archives": (paging, { tenant }) => tenant.forward("archives.list", { kind: "audit", ...paging }),
  "usage.archives": (paging, { tenant }) => tenant.forward("archives.list", { kind: "usage", ...paging }),
  "audit.archive": ({ name }, { tenant }) => downloadArchive(tenant, "audit", name),
  "usage.archive": ({ name }, { tenant }) => downloadArchive(tenant, "usage", name),
};

function downloadArchive<Kind extends "audit" | "usage">(
  tenant: TenantClient,
  kind: Kind,
  name: string,
): Promise<JsonResponse<RouteOutput<`${Kind}.archive`>>> {
  return tenant.forward("archives.download", { kind, name }) as Promise<JsonResponse<RouteOutput<`${Kind}.archive`>>>;
}
