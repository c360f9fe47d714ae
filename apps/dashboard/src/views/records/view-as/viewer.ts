import type { Account, Quarters, UserClaims } from "@quarters/sdk";
import { useEffect, useState } from "react";
import { clientFor, clientOfKey } from "../../../session/login.ts";

/** Issuing a token stores its role and teams under its uid, so use a uid that belongs to no real user. */
const ROLE_UID = "dashboard-view-as";
const VISITOR_KEY = "Dashboard: view as a visitor";
const DAY = 86_400_000;

/** Someone other than the admin, with a client that has exactly their rights. */
export interface Viewer {
  key: string;
  /** Completes "Viewing as". */
  name: string;
  app: Quarters;
  end?(): Promise<unknown>;
}

async function withToken(admin: Quarters, name: string, claims: UserClaims): Promise<Viewer> {
  const app = clientFor(() => admin.auth.token(claims));
  await app.auth.me();
  return { key: JSON.stringify(claims), name, app };
}

/** A built-in account's token has the account's role and teams, and changes nothing. */
export function asUser(admin: Quarters, { uid, email }: Account): Promise<Viewer> {
  return withToken(admin, email, { uid });
}

export function asRole(admin: Quarters, role: string, teams: string[]): Promise<Viewer> {
  const name = `a user with ${role ? `the role ${role}` : "no role"}${teams.length > 0 ? `, in ${teams.join(", ")}` : ""}`;
  return withToken(admin, name, { uid: ROLE_UID, role: role || undefined, teams });
}

/** A visitor needs a publishable key, and existing keys cannot be read back, so this creates a temporary one. */
export async function asVisitor(admin: Quarters): Promise<Viewer> {
  const { keys } = admin.admin;
  // Remove old temporary keys, since a tab that is closed while viewing cannot revoke its own.
  for (const { id, name, created_at } of (await keys.list()).data) {
    if (name === VISITOR_KEY && Date.parse(created_at) < Date.now() - DAY) await keys.delete(id);
  }
  const { id, key } = await keys.create({ kind: "publishable", name: VISITOR_KEY });
  return { key: id, name: "a visitor", app: clientOfKey(key), end: () => keys.delete(id) };
}

/** The current viewer. It is closed when it is replaced, or when the view unmounts. */
export function useViewer(): [Viewer | undefined, (viewer: Viewer | undefined) => void] {
  const [viewer, setViewer] = useState<Viewer>();
  useEffect(
    () => () => {
      viewer?.app.close();
      // If this fails, a later `asVisitor` removes the key.
      viewer?.end?.().catch(() => {});
    },
    [viewer],
  );
  return [viewer, setViewer];
}
