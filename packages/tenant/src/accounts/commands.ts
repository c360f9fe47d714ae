// Passwords are hashed and checked in the gateway, so that a burst of log-ins holds up no reads here. Each flow is
// therefore two commands: one that counts the attempt and gives what the gateway needs, and one that acts on the result.

import { type Account, failure, type Success } from "@quarters/protocol";
import { type Command, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import type { RateLimiter } from "../limits/rate-limiter.ts";
import type { TenantSettings } from "../settings/settings.ts";
import type { Accounts } from "./accounts.ts";
import type { EmailMessage, EmailTokens } from "./email-tokens.ts";
import type { Login, Logins } from "./logins.ts";

/** What the gateway needs to sign a token for an account. */
export interface LoginGrant {
  grant: string;
  login: Login;
  account: Account;
  /** The verification email of a new account. A gateway of an earlier release reads it under this name. */
  letter?: EmailMessage | null;
}

/** A password hash to check against, which is null where there is no account or no password. */
export interface Challenge {
  passwordHash: string | null;
}

export interface AccountCommands {
  "signup.begin": Command<{ email: string }, Success>;
  "signup.finish": Command<
    { email: string; display_name?: string; passwordHash: string; canEmail: boolean },
    LoginGrant
  >;
  "login.begin": Command<{ email: string }, Challenge>;
  "login.finish": Command<{ email: string; checkedHash: string }, LoginGrant>;
  refresh: Command<{ refresh_token: string }, LoginGrant>;
  logout: Command<{ refresh_token: string }, Success>;
  "password.begin": Command<undefined, Challenge>;
  "password.finish": Command<{ checkedHash: string; passwordHash: string }, Success>;
  "verification.request": Command<undefined, EmailMessage | null>;
  "verification.finish": Command<{ token: string }, Success>;
  "reset.request": Command<{ email: string }, EmailMessage | null>;
  "reset.begin": Command<{ token: string }, Success>;
  "reset.finish": Command<{ token: string; passwordHash: string }, Success>;
}

interface Deps extends Pick<Core, "writer"> {
  accounts: Accounts;
  logins: Logins;
  emailTokens: EmailTokens;
  settings: TenantSettings;
  limiter: RateLimiter;
}

export function wrongPassword(): Error {
  return failure("unauthenticated", "The email or password is wrong");
}

function grantOf({ grant }: Session): string {
  if (grant === undefined) throw failure("forbidden", "Accounts are reached with one of the tenant's keys");
  return grant;
}

function ownAccount({ accounts }: Deps, { user, loginId }: Session): Account {
  if (!user || loginId === undefined) throw failure("forbidden", "This needs the access token of a logged-in account");
  return accounts.get(user.uid);
}

function requireSignup({ settings, accounts }: Deps, email: string): void {
  if (!settings.current.auth.signup) throw failure("forbidden", "Sign-up is turned off for this tenant");
  accounts.requireFreeEmail(email);
}

/** A server with the secret key calls for all its users from one address, so one of them could use up its allowance. */
function chargeAttempt({ limiter }: Deps, { isAdmin, address }: Session): void {
  if (!isAdmin) limiter.take("auth", address);
}

/** Guesses are counted for each address and account together, so that they lock out neither the owner nor a neighbour. */
function challenge(deps: Deps, session: Session, email: string): Challenge {
  const { limiter, accounts } = deps;
  // First, or refused attempts with made-up emails would each add a bucket, and push out those that count guesses.
  if (!session.isAdmin) limiter.check("auth", session.address);
  limiter.take("login", `${session.address} ${email}`);
  chargeAttempt(deps, session);
  const account = accounts.findByEmail(email);
  return { passwordHash: accounts.passwordHashOf(account?.uid ?? "") };
}

/** The account whose password the gateway has checked, unless that password has changed since. */
function verifiedAccount(
  { limiter, accounts }: Deps,
  { address }: Session,
  email: string,
  checkedHash: string,
): Account {
  const account = accounts.findByEmail(email);
  if (!account || accounts.passwordHashOf(account.uid) !== checkedHash) throw wrongPassword();
  if (account.disabled) throw failure("unauthenticated", "This account is disabled");
  limiter.reset("login", `${address} ${email}`);
  return account;
}

export function accountCommands(deps: Deps): AccountCommands {
  const { accounts, logins, emailTokens, writer } = deps;
  return {
    "signup.begin": {
      access: "tenant",
      run({ email }, session) {
        grantOf(session);
        chargeAttempt(deps, session);
        requireSignup(deps, email);
        return SUCCESS;
      },
    },

    "signup.finish": {
      access: "tenant",
      run: ({ canEmail, ...details }, session) =>
        writer.write(session, () => {
          requireSignup(deps, details.email);
          const account = accounts.create(details);
          const letter = canEmail ? emailTokens.issue(account, "verify") : null;
          return { grant: grantOf(session), login: logins.start(account.uid), account, letter };
        }),
    },

    "login.begin": {
      access: "tenant",
      run({ email }, session) {
        grantOf(session);
        return challenge(deps, session, email);
      },
    },

    "login.finish": {
      access: "tenant",
      run({ email, checkedHash }, session) {
        const account = verifiedAccount(deps, session, email, checkedHash);
        return { grant: grantOf(session), login: writer.write(session, () => logins.start(account.uid)), account };
      },
    },

    refresh: {
      access: "tenant",
      run({ refresh_token }, session) {
        const grant = grantOf(session);
        const login = writer.write(session, () => logins.rotate(refresh_token));
        if (!login) throw failure("unauthenticated", "The refresh token is not valid. Log in again");
        return { grant, login, account: accounts.get(login.uid) };
      },
    },

    logout: {
      access: "tenant",
      run({ refresh_token }, session) {
        writer.write(session, () => logins.endByToken(refresh_token));
        return SUCCESS;
      },
    },

    "password.begin": {
      access: "tenant",
      run: (_input, session) => challenge(deps, session, ownAccount(deps, session).email),
    },

    "password.finish": {
      access: "tenant",
      run: ({ checkedHash, passwordHash }, session) =>
        writer.write(session, () => {
          const { uid } = verifiedAccount(deps, session, ownAccount(deps, session).email, checkedHash);
          accounts.change(uid, { passwordHash });
          logins.endAll(uid, session.loginId);
          emailTokens.revoke(uid, "reset");
          return SUCCESS;
        }),
    },

    "verification.request": {
      access: "tenant",
      run(_input, session) {
        const account = ownAccount(deps, session);
        chargeAttempt(deps, session);
        return account.email_verified ? null : writer.write(session, () => emailTokens.issue(account, "verify"));
      },
    },

    "verification.finish": {
      access: "tenant",
      run({ token }, session) {
        chargeAttempt(deps, session);
        const uid = emailTokens.ownerOf(token, "verify");
        writer.write(session, () => {
          accounts.change(uid, { email_verified: true });
          emailTokens.revoke(uid, "verify");
        });
        return SUCCESS;
      },
    },

    "reset.request": {
      access: "tenant",
      run({ email }, session) {
        chargeAttempt(deps, session);
        const account = accounts.findByEmail(email);
        return account && !account.disabled ? writer.write(session, () => emailTokens.issue(account, "reset")) : null;
      },
    },

    "reset.begin": {
      access: "tenant",
      run({ token }, session) {
        chargeAttempt(deps, session);
        emailTokens.ownerOf(token, "reset");
        return SUCCESS;
      },
    },

    "reset.finish": {
      access: "tenant",
      run: ({ token, passwordHash }, session) =>
        writer.write(session, () => {
          const uid = emailTokens.ownerOf(token, "reset");
          // The token came by email, so it proves the address too.
          accounts.change(uid, { passwordHash, email_verified: true });
          logins.endAll(uid);
          emailTokens.revoke(uid);
          return SUCCESS;
        }),
    },
  };
}
