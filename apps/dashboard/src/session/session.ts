import type { Quarters } from "@quarters/sdk";
import { createContext, use } from "react";
import { clientFor, clientOfKey, type Login } from "./login.ts";

/** The open branch of a tenant. */
export interface OpenBranch {
  tenantId: string;
  branch: string;
  /** An admin client for the open branch. */
  app: Quarters;
  /** An admin client for `main`, which manages branches. Undefined when signed in with another branch's key. */
  main: Quarters | undefined;
}

export interface Session {
  login: Login;
  /** Only with the system key. */
  operator: Quarters | undefined;
  /** Missing until the operator opens a tenant. */
  openBranch: OpenBranch | undefined;
}

/** Checks a login with the server, and creates its clients. */
export async function openSession(login: Login): Promise<Session> {
  const own = clientOfKey(login.key);
  const me = await own.auth.me();
  const operator = me.authProvider === "system" ? own : undefined;
  const tenantId = operator ? login.tenant : (me.tenantId as string);
  if (tenantId === undefined) return { login, operator, openBranch: undefined };
  const home = operator ? clientFor(() => operator.system.tenants.token(tenantId)) : own;
  const main = (me.branch ?? "main") === "main" ? home : undefined;
  const { branch } = login;
  const app = main && branch ? clientFor(() => main.admin.branches.token(branch)) : home;
  // Throws for a publishable key or a user's token, and for a deleted tenant or branch.
  await app.admin.settings.get();
  return { login, operator, openBranch: { tenantId, branch: (main && branch) ?? me.branch ?? "main", app, main } };
}

export interface SessionControl extends Session {
  /** Opens another tenant or branch. Undefined signs out. */
  switchTo(login: Login | undefined): void;
}

export const SessionContext = createContext<SessionControl | undefined>(undefined);

export function useSession(): SessionControl {
  return use(SessionContext) as SessionControl;
}

/** For the views of a tenant, which are shown only while one is open. */
export function useOpenBranch(): OpenBranch {
  return useSession().openBranch as OpenBranch;
}

export function useApp(): Quarters {
  return useOpenBranch().app;
}

/** For the views of the system, which are shown only with the system key. */
export function useSystem(): Quarters["system"] {
  return (useSession().operator as Quarters).system;
}
