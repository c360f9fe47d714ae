import type { Quarters } from "@quarters/sdk";
import { createContext, use } from "react";
import { clientFor, clientOfKey, type Login } from "./login.ts";

/** The open branch of a tenant. */
export interface Place {
  tenantId: string;
  branch: string;
  /** The admin of the open branch. */
  app: Quarters;
  /** The admin of `main`, which manages branches. A branch's own key has none. */
  main: Quarters | undefined;
}

export interface Session {
  login: Login;
  /** Only with the system key. */
  operator: Quarters | undefined;
  /** Missing until the operator opens a tenant. */
  place: Place | undefined;
}

/** Checks a login with the server, and makes its clients. */
export async function openSession(login: Login): Promise<Session> {
  const own = clientOfKey(login.key);
  const me = await own.auth.me();
  const operator = me.authProvider === "system" ? own : undefined;
  const tenantId = operator ? login.tenant : (me.tenantId as string);
  if (tenantId === undefined) return { login, operator, place: undefined };
  const home = operator ? clientFor(() => operator.system.tenants.token(tenantId)) : own;
  const main = (me.branch ?? "main") === "main" ? home : undefined;
  const { branch } = login;
  const app = main && branch ? clientFor(() => main.admin.branches.token(branch)) : home;
  // Refuses a publishable key or a user's token, and a tenant or branch that has gone.
  await app.admin.settings.get();
  return { login, operator, place: { tenantId, branch: (main && branch) ?? me.branch ?? "main", app, main } };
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
export function usePlace(): Place {
  return useSession().place as Place;
}

export function useApp(): Quarters {
  return usePlace().app;
}

/** For the views of the system, which are shown only with the system key. */
export function useSystem(): Quarters["system"] {
  return (useSession().operator as Quarters).system;
}
