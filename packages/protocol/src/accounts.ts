import type { AccessToken, KeyKind, User } from "./identity.ts";

/** The answer to signing up, logging in and refreshing. */
export interface AuthSession extends AccessToken {
  refresh_token: string;
  user: User & { display_name: string | null; email_verified: boolean };
}

/** A built-in account, as `/admin/users` has it. */
export interface Account {
  uid: string;
  email: string;
  email_verified: boolean;
  display_name: string | null;
  role: string | null;
  teams: string[];
  disabled: boolean;
  created_at: string;
}

/** What an admin may set on an account. */
export type AccountChanges = Partial<Omit<Account, "uid" | "created_at"> & { password: string }>;

/** One entry of `GET /admin/keys`. The key itself is shown only when it is made. */
export interface KeyInfo {
  id: string;
  kind: KeyKind;
  name: string | null;
  created_at: string;
}
