import { z } from "zod";
import { displayNameShape, emailShape, newPasswordShape, roleShape, teamsShape } from "../shapes/values.ts";
import { pagingShape, query, RETURNS_SUCCESS, returns, returnsPage, smallBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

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

const changesShape = z
  .strictObject({
    email: emailShape,
    password: newPasswordShape,
    email_verified: z.boolean(),
    display_name: displayNameShape.nullable(),
    role: roleShape.nullable(),
    teams: teamsShape,
    disabled: z.boolean(),
  })
  .partial();

function account(): z.ZodType<Account> {
  return z.object({
    uid: z.string(),
    email: z.string(),
    email_verified: z.boolean(),
    display_name: z.string().nullable(),
    role: z.string().nullable(),
    teams: z.array(z.string()),
    disabled: z.boolean(),
    created_at: z.string(),
  });
}

export const userRoutes = {
  "users.list": {
    method: "GET",
    path: "/admin/users",
    access: "admin",
    summary: "List accounts",
    input: { query: query(pagingShape.extend({ search: z.string().max(254).optional() })) },
    output: returnsPage(account),
  },
  "users.create": {
    method: "POST",
    path: "/admin/users",
    access: "admin",
    summary: "Make an account",
    input: { body: smallBody(changesShape.required({ email: true })) },
    output: returns(account, 201),
  },
  "users.get": {
    method: "GET",
    path: "/admin/users/:uid",
    access: "admin",
    summary: "Read an account",
    output: returns(account),
  },
  "users.change": {
    method: "PATCH",
    alias: "PUT",
    path: "/admin/users/:uid",
    access: "admin",
    summary: "Change an account",
    input: { body: smallBody<AccountChanges, AccountChanges>(changesShape) },
    output: returns(account),
  },
  "users.delete": {
    method: "DELETE",
    path: "/admin/users/:uid",
    access: "admin",
    summary: "Delete an account",
    output: RETURNS_SUCCESS,
  },
} as const satisfies RouteTable;
