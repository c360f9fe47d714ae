import type { Account } from "@quarters/protocol";
import { type Command, type RouteCommands, routeCommands, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Accounts, HashedChanges } from "./accounts.ts";
import type { EmailTokens } from "./email-tokens.ts";
import type { Logins } from "./logins.ts";

interface Deps extends Pick<Core, "writer"> {
  accounts: Accounts;
  logins: Logins;
  emailTokens: EmailTokens;
}

/** What an admin does to accounts. The gateway hashes a new password first. */
export type UserCommands = RouteCommands<"users.list" | "users.get" | "users.delete"> & {
  "users.create": Command<HashedChanges & { email: string }, Account>;
  "users.change": Command<{ uid: string; changes: HashedChanges }, Account>;
};

export function userCommands({ accounts, logins, emailTokens, writer }: Deps): UserCommands {
  return {
    ...routeCommands({
      "users.list": ({ limit, cursor, search }) => accounts.list(limit, cursor, search),

      "users.get": ({ uid }) => accounts.get(uid),

      "users.delete": ({ uid }, session) =>
        writer.write(session, () => {
          accounts.remove(uid);
          logins.endAll(uid);
          emailTokens.revoke(uid);
          return SUCCESS;
        }),
    }),

    "users.create": {
      access: "admin",
      status: 201,
      run: (details, session) => writer.write(session, () => accounts.create(details)),
    },

    "users.change": {
      access: "admin",
      run: ({ uid, changes }, session) =>
        writer.write(session, () => {
          const { email } = accounts.get(uid);
          const account = accounts.change(uid, changes);
          const mustLogOut = account.disabled || changes.passwordHash !== undefined;
          if (mustLogOut) logins.endAll(uid);
          // A link that went to the old address must not verify the new one.
          if (mustLogOut || account.email !== email) emailTokens.revoke(uid);
          return account;
        }),
    },
  };
}
