import { z } from "zod";
import { labelShape } from "../shapes/values.ts";
import { RETURNS_SUCCESS, returns, returnsList, smallBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

/** A secret key is the tenant's admin; a publishable key is an anonymous visitor. */
export type KeyKind = "secret" | "publishable";

/** One entry of `GET /admin/keys`. The key itself is shown only when it is made. */
export interface KeyInfo {
  id: string;
  kind: KeyKind;
  name: string | null;
  created_at: string;
}

const kind = z.enum(["secret", "publishable"]);

function keyInfo(): z.ZodObject<{ [Key in keyof KeyInfo]: z.ZodType<KeyInfo[Key]> }> {
  return z.object({ id: z.string(), kind, name: z.string().nullable(), created_at: z.string() });
}

export const keyRoutes = {
  "keys.list": {
    method: "GET",
    path: "/admin/keys",
    access: "admin",
    summary: "List keys",
    output: returnsList<KeyInfo>(keyInfo),
  },
  "keys.create": {
    method: "POST",
    path: "/admin/keys",
    access: "admin",
    summary: "Make a key, which is shown only here",
    input: { body: smallBody(z.strictObject({ kind, name: labelShape(200).optional() })) },
    output: returns<KeyInfo & { key: string }>(() => keyInfo().extend({ key: z.string() }), 201),
  },
  "keys.revoke": {
    method: "DELETE",
    path: "/admin/keys/:id",
    access: "admin",
    summary: "Revoke a key, and the tokens that were made from it",
    output: RETURNS_SUCCESS,
  },
} as const satisfies RouteTable;
