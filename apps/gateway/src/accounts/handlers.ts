// Hashing a password is slow, so it is done here and not in the tenant's object. A `begin` command first refuses a
// caller who is over a rate limit, and a `finish` command stores the result.

import { type AuthSession, faults } from "@quarters/protocol";
import type { LoginGrant, RoutesOf } from "@quarters/tenant";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import type { Caller, Handlers } from "../router/handler.ts";
import { canEmail, requireEmail, sendEmail } from "./email.ts";
import { hashAccountPassword, requirePassword } from "./passwords.ts";

/** Every sign-in ends here. */
async function createSession({ context, tenant }: Caller, { grant, login, account }: LoginGrant): Promise<AuthSession> {
  const { principal } = tenant;
  const { uid, email, role, teams, display_name, email_verified } = account;
  const token = await issueToken(
    secretsOf(context.env),
    principal,
    { grant, isAdmin: false, loginId: login.id },
    { uid },
  );
  const user = { uid, email, role, teams, tenant_id: principal.tenantId, display_name, email_verified };
  return { ...token, refresh_token: login.refreshToken, user };
}

/** Not a 401, which would tell a client that its session has ended. */
function wrongCurrentPassword(): Error {
  return faults("forbidden", [
    { field: "current_password", code: "password", message: "The current password is wrong" },
  ]);
}

export const accountHandlers: Handlers<RoutesOf<"accounts">> = {
  async "accounts.signUp"({ body }, { context, tenant }) {
    const { password, ...details } = body();
    await tenant.call("signup.begin", { email: details.email });
    const passwordHash = hashAccountPassword(password);
    const grant = await tenant.call("signup.finish", { ...details, passwordHash, canEmail: canEmail(context.env) });
    sendEmail(context, grant.letter);
    return createSession({ context, tenant }, grant);
  },

  async "accounts.logIn"({ body }, { context, tenant }) {
    const { email, password } = body();
    const checkedHash = requirePassword(password, await tenant.call("login.begin", { email }));
    return createSession({ context, tenant }, await tenant.call("login.finish", { email, checkedHash }));
  },

  "accounts.refresh": async ({ body }, caller) => createSession(caller, await caller.tenant.call("refresh", body())),

  "accounts.logOut": ({ body }, { tenant }) => tenant.forward("logout", body()),

  async "accounts.changePassword"({ body }, { tenant }) {
    const { current_password, new_password } = body();
    const challenge = await tenant.call("password.begin", undefined);
    const checkedHash = requirePassword(current_password, challenge, wrongCurrentPassword);
    return tenant.forward("password.finish", { checkedHash, passwordHash: hashAccountPassword(new_password) });
  },

  async "accounts.requestVerification"(_input, { context, tenant }) {
    requireEmail(context);
    sendEmail(context, await tenant.call("verification.request", undefined));
    return { success: true };
  },

  "accounts.verifyEmail": ({ body }, { tenant }) => tenant.forward("verification.finish", body()),

  async "accounts.requestReset"({ body }, { context, tenant }) {
    requireEmail(context);
    sendEmail(context, await tenant.call("reset.request", body()));
    return { success: true };
  },

  async "accounts.resetPassword"({ body }, { tenant }) {
    const { token, password } = body();
    await tenant.call("reset.begin", { token });
    return tenant.forward("reset.finish", { token, passwordHash: hashAccountPassword(password) });
  },
};
