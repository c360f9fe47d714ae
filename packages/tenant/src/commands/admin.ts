import type { SettingsChanges } from "@quarters/protocol";
import type { HashedChanges } from "../accounts/accounts.ts";
import { spendTokens } from "../accounts/email-tokens.ts";
import type { NewKey } from "../wire.ts";
import { changesRights, forAdmin, json, SUCCESS } from "./command.ts";

export const adminCommands = {
  /** Lets the gateway make sure of an admin before it does costly work for one. */
  "admin.check": forAdmin(() => SUCCESS),

  "keys.list": forAdmin(({ keys }) => json({ data: keys.list() })),

  "keys.add": forAdmin<NewKey>(({ keys }, _session, key) => {
    keys.add(key);
    return json(keys.list().find(({ id }) => id === key.id));
  }),

  "keys.revoke": changesRights(
    forAdmin<{ id: string }>(({ keys }, _session, { id }) => {
      keys.revoke(id);
      return SUCCESS;
    }),
  ),

  "settings.get": forAdmin(({ settings }) => json(settings.show())),

  "settings.change": changesRights(
    forAdmin<SettingsChanges>(({ settings, env, scheduler }, _session, changes) => {
      settings.change(changes, env);
      if (changes.backups) scheduler.notify();
      return json(settings.show());
    }),
  ),

  "users.list": forAdmin<{ limit: number; cursor?: string; search?: string }>(
    ({ accounts }, _session, { limit, cursor, search }) => json(accounts.list(limit, cursor, search)),
  ),

  "users.get": forAdmin<{ uid: string }>(({ accounts }, _session, { uid }) => json(accounts.get(uid))),

  "users.create": forAdmin<HashedChanges & { email: string }>(({ accounts }, _session, details) =>
    json(accounts.create(details), 201),
  ),

  "users.change": changesRights(
    forAdmin<{ uid: string; changes: HashedChanges }>(({ accounts, logins, database }, _session, { uid, changes }) =>
      database.transaction(() => {
        const { email } = accounts.get(uid);
        const account = accounts.change(uid, changes);
        const isShutOut = account.disabled || changes.passwordHash !== undefined;
        if (isShutOut) logins.endAll(uid);
        // A link that went to the old address must not vouch for the new one.
        if (isShutOut || account.email !== email) spendTokens(database, uid);
        return json(account);
      }),
    ),
  ),

  "users.delete": changesRights(
    forAdmin<{ uid: string }>(({ accounts, logins, database }, _session, { uid }) =>
      database.transaction(() => {
        accounts.remove(uid);
        logins.endAll(uid);
        spendTokens(database, uid);
        return SUCCESS;
      }),
    ),
  ),
};
