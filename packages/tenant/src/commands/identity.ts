import { failure, type Identity, type UserClaims } from "@quarters/protocol";
import { isAccountId } from "../accounts/accounts.ts";
import { forAnyone, json } from "./command.ts";

/** The tenant's leave to sign a token. */
export interface TokenGrant {
  grant: string;
  isAdmin: boolean;
}

export const identityCommands = {
  me: forAnyone(({ id, branch }, { provider, user, email }) =>
    json({ tenantId: id, branch, authProvider: provider, user: user && { ...user, email } } satisfies Identity),
  ),

  /** Approves a token with a key's own rights, or one for a user. */
  "token.approve": forAnyone<UserClaims | undefined>(
    ({ store, accounts }, { isAdmin, provider, grant = "" }, claims) => {
      if (!claims) {
        // A token that could renew itself would never expire.
        if (provider !== "tenant-api-key") throw failure("forbidden", "Only a key can be exchanged for a token");
        return json({ grant, isAdmin } satisfies TokenGrant);
      }
      if (!isAdmin) throw failure("forbidden", "Only a secret key can make a token for a user");
      const { uid, display_name: displayName, role = null, teams = [] } = claims;
      // A token for a built-in account has that account's role and teams, whatever it claims.
      if (isAccountId(uid)) accounts.get(uid);
      else store.noteProfile({ uid, displayName, role, teams });
      return json({ grant, isAdmin: false } satisfies TokenGrant);
    },
  ),
};
