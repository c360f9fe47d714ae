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

/** A secret key is the tenant's admin; a publishable key is an anonymous visitor. */
export type KeyKind = "secret" | "publishable";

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
