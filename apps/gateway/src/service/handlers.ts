import { generateOpenApi } from "@quarters/tenant";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import type { Handlers } from "../router/handler.ts";

export const serviceHandlers: Handlers<"health" | "openapi" | "me" | "token"> = {
  health(_input, { context }) {
    secretsOf(context.env);
    return { status: "ok" };
  },

  openapi: (input, { tenant }) =>
    tenant?.forward("openapi", input) ??
    generateOpenApi({ title: "Quarters", version: "system" }, ["public", "any", "system"]),

  me: (input, { tenant }) =>
    tenant?.forward("me", input) ?? { tenantId: null, branch: null, authProvider: "system", user: null },

  async token({ body }, { context, tenant }) {
    const claims = body();
    const grant = await tenant.call("token.approve", claims);
    return issueToken(secretsOf(context.env), tenant.principal, grant, claims);
  },
};
