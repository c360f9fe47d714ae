import { z } from "zod";
import { accessTokenShape, keyPairShape } from "../shapes/components.ts";
import { tenantIdShape, ttlShape } from "../shapes/values.ts";
import type { AccessToken } from "./identity.ts";
import type { KeyKind } from "./keys.ts";
import { PAGING, RETURNS_SUCCESS, returns, returnsPage, smallBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

/** The answer to `POST /system/tenants`. The keys are shown only here. */
export interface CreatedTenant {
  id: string;
  keys: Record<KeyKind, string>;
}

/** One entry of `GET /system/tenants`. */
export interface TenantInfo {
  id: string;
  created_at: string;
}

export const tenantRoutes = {
  "tenants.create": {
    method: "POST",
    path: "/system/tenants",
    access: "system",
    summary: "Make a tenant. Its keys are shown only here",
    input: { body: smallBody(z.strictObject({ id: tenantIdShape, ttl: ttlShape.optional() })) },
    output: returns<CreatedTenant>(() => z.object({ id: z.string(), keys: keyPairShape() }), 201),
  },
  "tenants.list": {
    method: "GET",
    path: "/system/tenants",
    access: "system",
    summary: "List tenants",
    input: { query: PAGING },
    output: returnsPage<TenantInfo>(() => z.object({ id: z.string(), created_at: z.string() })),
  },
  "tenants.remove": {
    method: "DELETE",
    path: "/system/tenants/:id",
    access: "system",
    summary: "Delete a tenant and all its data",
    output: RETURNS_SUCCESS,
  },
  "tenants.token": {
    method: "POST",
    path: "/system/tenants/:id/token",
    access: "system",
    summary: "Get an admin token for a tenant",
    output: returns<AccessToken>(accessTokenShape),
  },
} as const satisfies RouteTable;
