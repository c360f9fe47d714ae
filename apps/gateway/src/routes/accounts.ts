import { type AuthSession, faults } from "@quarters/protocol";
import {
  emailShape,
  loginShape,
  passwordChangeShape,
  refreshShape,
  resetShape,
  signupShape,
  verificationShape,
} from "@quarters/protocol/shapes";
import type { Challenge, Letter, LoginGrant } from "@quarters/tenant";
import { Hono } from "hono";
import { hashAccountPassword, requirePassword } from "../auth/passwords.ts";
import { secretsOf } from "../auth/secrets.ts";
import { issueToken } from "../auth/tokens.ts";
import { canEmail, requireEmail, sendLetter } from "../email.ts";
import type { Address, App, RequestContext } from "../env.ts";
import { respondJson } from "../http/respond.ts";
import { bodyAs, forward, tenantClient } from "./forward.ts";

export const accountRoutes = new Hono<App>()
  .post("/auth/signup", signup)
  .post("/auth/login", login)
  .post("/auth/refresh", refresh)
  .post(
    "/auth/logout",
    forward("logout", (context) => bodyAs(context, refreshShape)),
  )
  .post("/auth/password", changePassword)
  .post("/auth/verify-email/request", requestVerification)
  .post(
    "/auth/verify-email",
    forward("verification.finish", (context) => bodyAs(context, verificationShape)),
  )
  .post("/auth/reset-password/request", requestReset)
  .post("/auth/reset-password", resetPassword);

const SUCCESS = { success: true };

async function sessionOf(
  { env }: RequestContext,
  address: Address,
  { grant, login, account }: LoginGrant,
): Promise<AuthSession> {
  const { uid, email, role, teams, display_name, email_verified } = account;
  const token = await issueToken(secretsOf(env), address, { grant, isAdmin: false, loginId: login.id }, { uid });
  const user = { uid, email, role, teams, tenant_id: address.tenantId, display_name, email_verified };
  return { ...token, refresh_token: login.refreshToken, user };
}

async function signup(context: RequestContext): Promise<Response> {
  const { ask, principal } = await tenantClient(context);
  const { password, ...details } = await bodyAs(context, signupShape);
  await ask("signup.begin", { email: details.email });
  const passwordHash = hashAccountPassword(password);
  const grant: LoginGrant = await ask("signup.finish", { ...details, passwordHash, canEmail: canEmail(context.env) });
  sendLetter(context, grant.letter);
  return respondJson(context, await sessionOf(context, principal, grant), 201);
}

async function login(context: RequestContext): Promise<Response> {
  const { ask, principal } = await tenantClient(context);
  const { email, password } = await bodyAs(context, loginShape);
  const challenge: Challenge = await ask("login.begin", { email });
  const grant: LoginGrant = await ask("login.finish", { email, checkedHash: requirePassword(password, challenge) });
  return respondJson(context, await sessionOf(context, principal, grant));
}

async function refresh(context: RequestContext): Promise<Response> {
  const { ask, principal } = await tenantClient(context);
  const grant: LoginGrant = await ask("refresh", await bodyAs(context, refreshShape));
  return respondJson(context, await sessionOf(context, principal, grant));
}

/** Not a 401, which would tell a client that its session has ended. */
function wrongCurrentPassword(): Error {
  return faults("forbidden", [
    { field: "current_password", code: "password", message: "The current password is wrong" },
  ]);
}

async function changePassword(context: RequestContext): Promise<Response> {
  const { ask } = await tenantClient(context);
  const { current_password, new_password } = await bodyAs(context, passwordChangeShape);
  const challenge: Challenge = await ask("password.begin", undefined);
  const checkedHash = requirePassword(current_password, challenge, wrongCurrentPassword);
  await ask("password.finish", { checkedHash, passwordHash: hashAccountPassword(new_password) });
  return respondJson(context, SUCCESS);
}

async function requestVerification(context: RequestContext): Promise<Response> {
  const { ask } = await tenantClient(context);
  requireEmail(context);
  const letter: Letter | null = await ask("verification.request", undefined);
  sendLetter(context, letter);
  return respondJson(context, SUCCESS);
}

async function requestReset(context: RequestContext): Promise<Response> {
  const { ask } = await tenantClient(context);
  requireEmail(context);
  const letter: Letter | null = await ask("reset.request", await bodyAs(context, emailShape));
  sendLetter(context, letter);
  return respondJson(context, SUCCESS);
}

async function resetPassword(context: RequestContext): Promise<Response> {
  const { ask } = await tenantClient(context);
  const { token, password } = await bodyAs(context, resetShape);
  await ask("reset.begin", { token });
  await ask("reset.finish", { token, passwordHash: hashAccountPassword(password) });
  return respondJson(context, SUCCESS);
}
