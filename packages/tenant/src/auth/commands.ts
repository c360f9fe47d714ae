import { failure, type Success, type UserClaims } from "@quarters/protocol";
import { type Accounts, isAccountId } from "../accounts/accounts.ts";
import { type Command, type RouteCommands, routeCommands, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";

/** What the gateway needs to sign a token. */
export interface TokenGrant {
  grant: string;
  isAdmin: boolean;
}

interface Deps extends Pick<Core, "identity" | "store" | "writer"> {
  accounts: Accounts;
}

export type AuthCommands = RouteCommands<"me"> & {
  /** Approves a token with a key's own rights, or one for a user. */
  "token.approve": Command<UserClaims | undefined, TokenGrant>;
  /** Lets the gateway make sure of an admin before it does costly work for one. */
  "admin.check": Command<undefined, Success>;
};

export function authCommands({ identity: { id, branch }, store, writer, accounts }: Deps): AuthCommands {
  return {
    ...routeCommands({
      me: (_input, { provider, user, email }) => {
        return { tenantId: id, branch, authProvider: provider, user: user && { ...user, email } };
      },
    }),

    "token.approve": {
      access: "tenant",
      run(claims, session) {
        const { isAdmin, provider, grant = "" } = session;
        if (!claims) {
          // A token that could renew itself would never expire.
          if (provider !== "tenant-api-key") throw failure("forbidden", "Only a key can be exchanged for a token");
          return { grant, isAdmin };
        }
        if (!isAdmin) throw failure("forbidden", "Only a secret key can make a token for a user");
        const { uid, display_name: displayName, role = null, teams = [] } = claims;
        // A token for a built-in account has that account's role and teams, whatever it claims.
        if (isAccountId(uid)) accounts.get(uid);
        else writer.write(session, () => store.noteProfile({ uid, displayName, role, teams }));
        return { grant, isAdmin: false };
      },
    },

    "admin.check": { access: "admin", run: () => SUCCESS },
  };
}
