// Passwords are hashed and checked in the gateway, so that a burst of log-ins holds up no reads here. Each flow is
// therefore two commands: one that counts the attempt and gives what the gateway needs, and one that acts on the result.
import { type Account, failure } from "@quarters/protocol";
import { holderOf, spendTokens, writeLetter } from "../accounts/email-tokens.ts";
import type { Login } from "../accounts/logins.ts";
import type { Session } from "../auth/session.ts";
import type { Tenant } from "../tenant.ts";
import type { Letter } from "../wire.ts";
import { changesRights, forAnyone, json, SUCCESS } from "./command.ts";

/** The tenant's leave to sign a token for an account. */
export interface LoginGrant {
  grant: string;
  login: Login;
  account: Account;
  letter?: Letter | null;
}

/** A password hash to check against, which is null where there is no account or no password. */
export interface Challenge {
  passwordHash: string | null;
}

export function wrongPassword(): Error {
  return failure("unauthenticated", "The email or password is wrong");
}

function grantOf({ grant }: Session): string {
  if (grant === undefined) throw failure("forbidden", "Accounts are reached with one of the tenant's keys");
  return grant;
}

function ownAccount({ accounts }: Tenant, { user, loginId }: Session): Account {
  if (!user || loginId === undefined) throw failure("forbidden", "This needs the access token of a logged-in account");
  return accounts.get(user.uid);
}

function requireSignup({ settings, accounts }: Tenant, email: string): void {
  if (!settings.current.auth.signup) throw failure("forbidden", "Sign-up is turned off for this tenant");
  accounts.requireFreeEmail(email);
}

/** A server with the secret key speaks for all its users from one address, so one of them could use up its allowance. */
function chargeAttempt({ limiter }: Tenant, { isAdmin, address }: Session): void {
  if (!isAdmin) limiter.take("auth", address);
}

/** Guesses are counted for each address and account together, so that they lock out neither the owner nor a neighbour. */
function challenge(tenant: Tenant, session: Session, email: string): Challenge {
  const { limiter, accounts } = tenant;
  // First, or refused attempts with made-up emails would each add a bucket, and push out those that count guesses.
  if (!session.isAdmin) limiter.check("auth", session.address);
  limiter.take("login", `${session.address} ${email}`);
  chargeAttempt(tenant, session);
  const account = accounts.findByEmail(email);
  return { passwordHash: accounts.passwordHashOf(account?.uid ?? "") };
}

/** The account whose password the gateway has checked, unless that password has changed since. */
function proven({ limiter, accounts }: Tenant, { address }: Session, email: string, checkedHash: string): Account {
  const account = accounts.findByEmail(email);
  if (!account || accounts.passwordHashOf(account.uid) !== checkedHash) throw wrongPassword();
  if (account.disabled) throw failure("unauthenticated", "This account is disabled");
  limiter.forget("login", `${address} ${email}`);
  return account;
}

export const accountCommands = {
  "signup.begin": forAnyone<{ email: string }>((tenant, session, { email }) => {
    grantOf(session);
    chargeAttempt(tenant, session);
    requireSignup(tenant, email);
    return SUCCESS;
  }),

  "signup.finish": forAnyone<{ email: string; display_name?: string; passwordHash: string; canEmail: boolean }>(
    (tenant, session, { canEmail, ...details }) =>
      tenant.database.transaction(() => {
        requireSignup(tenant, details.email);
        const account = tenant.accounts.create(details);
        const letter = canEmail ? writeLetter(tenant, account, "verify") : null;
        return json({
          grant: grantOf(session),
          login: tenant.logins.start(account.uid),
          account,
          letter,
        } satisfies LoginGrant);
      }),
  ),

  "login.begin": forAnyone<{ email: string }>((tenant, session, { email }) => {
    grantOf(session);
    return json(challenge(tenant, session, email));
  }),

  "login.finish": forAnyone<{ email: string; checkedHash: string }>((tenant, session, { email, checkedHash }) => {
    const account = proven(tenant, session, email, checkedHash);
    return json({ grant: grantOf(session), login: tenant.logins.start(account.uid), account } satisfies LoginGrant);
  }),

  refresh: forAnyone<{ refresh_token: string }>(({ logins, accounts }, session, { refresh_token }) => {
    const grant = grantOf(session);
    const login = logins.rotate(refresh_token);
    return json({ grant, login, account: accounts.get(login.uid) } satisfies LoginGrant);
  }),

  logout: forAnyone<{ refresh_token: string }>(({ logins }, _session, { refresh_token }) => {
    logins.endByToken(refresh_token);
    return SUCCESS;
  }),

  "password.begin": forAnyone((tenant, session) => json(challenge(tenant, session, ownAccount(tenant, session).email))),

  "password.finish": forAnyone<{ checkedHash: string; passwordHash: string }>(
    (tenant, session, { checkedHash, passwordHash }) =>
      tenant.database.transaction(() => {
        const { uid } = proven(tenant, session, ownAccount(tenant, session).email, checkedHash);
        tenant.accounts.change(uid, { passwordHash });
        tenant.logins.endAll(uid, session.loginId);
        spendTokens(tenant.database, uid, "reset");
        return SUCCESS;
      }),
  ),

  "verification.request": forAnyone((tenant, session) => {
    const account = ownAccount(tenant, session);
    chargeAttempt(tenant, session);
    return json(account.email_verified ? null : writeLetter(tenant, account, "verify"));
  }),

  "verification.finish": changesRights(
    forAnyone<{ token: string }>((tenant, session, { token }) => {
      const { database, accounts } = tenant;
      chargeAttempt(tenant, session);
      return database.transaction(() => {
        const uid = holderOf(database, token, "verify");
        accounts.change(uid, { email_verified: true });
        spendTokens(database, uid, "verify");
        return SUCCESS;
      });
    }),
  ),

  "reset.request": forAnyone<{ email: string }>((tenant, session, { email }) => {
    chargeAttempt(tenant, session);
    const account = tenant.accounts.findByEmail(email);
    return json(account && !account.disabled ? writeLetter(tenant, account, "reset") : null);
  }),

  "reset.begin": forAnyone<{ token: string }>((tenant, session, { token }) => {
    chargeAttempt(tenant, session);
    holderOf(tenant.database, token, "reset");
    return SUCCESS;
  }),

  "reset.finish": changesRights(
    forAnyone<{ token: string; passwordHash: string }>(
      ({ database, accounts, logins }, _session, { token, passwordHash }) =>
        database.transaction(() => {
          const uid = holderOf(database, token, "reset");
          // The token came by email, so it proves the address too.
          accounts.change(uid, { passwordHash, email_verified: true });
          logins.endAll(uid);
          spendTokens(database, uid);
          return SUCCESS;
        }),
    ),
  ),
};
