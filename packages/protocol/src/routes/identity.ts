import { z } from "zod";
import { accessTokenShape, userShape } from "../shapes/components.ts";
import { jsonSchemaOf } from "../shapes/json-schema.ts";
import { objectShape } from "../shapes/operations.ts";
import { parseShape } from "../shapes/parse.ts";
import { displayNameShape, labelShape, roleShape, teamsShape, uidShape } from "../shapes/values.ts";
import { returns, smallBody } from "./parts.ts";
import type { JsonBody, RouteTable } from "./route.ts";

/** How a caller proved who it is. */
export type AuthProvider = "system" | "tenant-api-key" | "firebase" | "jwt";

/** A tenant's user, as permissions and `GET /auth/me` see it. */
export interface User {
  uid: string;
  email: string | null;
  role: string | null;
  teams: string[];
  tenant_id: string;
}

/** The answer to `GET /auth/me`. The system key belongs to no tenant. */
export interface Identity {
  tenantId: string | null;
  branch: string | null;
  authProvider: AuthProvider;
  user: User | null;
}

/** The user that a secret key asks `POST /auth/token` to make a token for. */
export interface UserClaims {
  uid: string;
  email?: string;
  display_name?: string;
  role?: string;
  teams?: string[];
  /** The token's life, in seconds. */
  ttl?: number;
}

/** The answer to `POST /auth/token`. */
export interface AccessToken {
  access_token: string;
  token_type: "Bearer";
  expires_in: number;
}

const THIRTY_DAYS = 30 * 86_400;

const userClaimsShape = z.strictObject({
  uid: uidShape,
  email: labelShape(254).optional(),
  display_name: displayNameShape.optional(),
  role: roleShape.optional(),
  teams: teamsShape.optional(),
  ttl: z.int().min(1).max(THIRTY_DAYS).optional(),
});

function isEmptyObject(value: unknown): boolean {
  return objectShape.safeParse(value).success && Object.keys(value as object).length === 0;
}

const anyBody = smallBody(z.unknown(), true);

/** A user's claims, or undefined for a body without any. */
const claimsBody: JsonBody<Partial<UserClaims> | undefined, UserClaims | undefined> = {
  ...anyBody,
  given: undefined,
  parse(bytes) {
    const given = anyBody.parse(bytes);
    return isEmptyObject(given) ? undefined : parseShape(userClaimsShape, given, "invalid");
  },
  describe: () => jsonSchemaOf(userClaimsShape.partial()),
};

export const identityRoutes = {
  me: {
    method: "GET",
    path: "/auth/me",
    access: "any",
    summary: "Who the credential names",
    output: returns<Identity>(() =>
      z.object({
        tenantId: z.string().nullable(),
        branch: z.string().nullable(),
        authProvider: z.enum(["system", "tenant-api-key", "firebase", "jwt"]),
        user: userShape().nullable(),
      }),
    ),
  },
  token: {
    method: "POST",
    path: "/auth/token",
    access: "tenant",
    summary: "Exchange a key for a token, or with a secret key make a user's",
    input: { body: claimsBody },
    output: returns<AccessToken>(accessTokenShape),
  },
} as const satisfies RouteTable;
