/** An outside provider whose RS256 tokens a tenant trusts. */
export interface Issuer {
  issuer: string;
  audience: string;
  jwksUrl: string;
  /** Put before each `sub`, so that two issuers' users cannot be taken for each other. */
  uidPrefix?: string;
}

/** Requests a minute, or null for no limit. */
export interface RateLimits {
  /** Sign-ups, log-ins, password changes and emails, for each network address. */
  auth: number | null;
  /** Log-ins to one account from one network address. */
  login: number | null;
  /** Operations without a user, for each network address. */
  anonymous: number | null;
  /** Operations of each user. */
  user: number | null;
}

/** The answer to `GET /admin/settings`. Secrets are never read back. */
export interface Settings {
  auth: {
    signup: boolean;
    hasJwtSecret: boolean;
    firebaseProjectId: string | null;
    issuers: Issuer[];
    /** The app's pages that the links in emails lead to. Each gets the token as `?token=`. */
    verifyUrl: string | null;
    resetUrl: string | null;
  };
  /** Null allows any origin. */
  cors: { origins: string[] | null };
  rateLimits: RateLimits;
  /** `url` is the base of an OpenAI-compatible API. `name` alone picks a Workers AI model. */
  model: { url: string | null; name: string | null; hasApiKey: boolean };
  /** A backup every so many seconds while anything changes, or null for none, and how many of those to keep. */
  backups: { every: number | null; keep: number };
}

/** The body of `PATCH /admin/settings`. What is left out stays as it is. */
export interface SettingsChanges {
  /** With a list for `jwtSecret`, each of them verifies, which is how one is rotated. */
  auth?: Partial<Settings["auth"] & { jwtSecret: string | string[] | null }>;
  cors?: Partial<Settings["cors"]>;
  rateLimits?: Partial<RateLimits>;
  /** A new `url` clears the key, unless one comes with it. Null removes the model. */
  model?: Partial<Settings["model"] & { apiKey: string | null }> | null;
  backups?: Partial<Settings["backups"]>;
}
