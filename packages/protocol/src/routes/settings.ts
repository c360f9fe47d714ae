import { z } from "zod";
import { httpUrlShape, labelShape, ttlShape } from "../shapes/values.ts";
import { returns, smallBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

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

const url = httpUrlShape;
const jwtSecret = z.string().min(32, "must have at least 32 characters").max(1024);

const perMinute = z.int().min(1).max(1_000_000).nullable();

/** As browsers send it: a scheme and a host, with no path. `*.` may stand before the host. */
const origin = z
  .string()
  .max(300)
  .transform((text) => text.toLowerCase().replace(/\/$/, ""))
  .refine(
    (text) => /^(\*|[a-z][a-z\d+.-]*:\/\/((\*\.)?[a-z\d._-]+|\[[\da-f:]+\])(:\d+)?)$/.test(text),
    "must be an origin without a path, such as https://app.example.com or https://*.example.com",
  )
  .transform((text) => text.replace(/^(http:.*):80$|^(https:.*):443$/, "$1$2"));

const issuer = z.strictObject({
  issuer: labelShape(500),
  audience: labelShape(500),
  jwksUrl: url,
  uidPrefix: labelShape(63).optional(),
});

const auth = z.strictObject({
  signup: z.boolean(),
  jwtSecret: z.union([jwtSecret, z.array(jwtSecret).max(4)]).nullable(),
  // Read-only, and accepted so that settings can be read, changed and sent back.
  hasJwtSecret: z.boolean(),
  firebaseProjectId: z
    .string()
    .regex(/^[a-z\d][a-z\d.:-]{0,99}$/, "must be a Firebase project id")
    .nullable(),
  issuers: z.array(issuer).max(10),
  verifyUrl: url.nullable(),
  resetUrl: url.nullable(),
});

const model = z.strictObject({
  url: url.nullable(),
  name: labelShape(200).nullable(),
  apiKey: z
    .string()
    .regex(/^[!-~]{1,2000}$/, "must be printable ASCII without spaces")
    .nullable(),
  hasApiKey: z.boolean(),
});

const backups = z.strictObject({ every: ttlShape.min(60).nullable(), keep: z.int().min(1).max(500) });
const rateLimits = z.strictObject({ auth: perMinute, login: perMinute, anonymous: perMinute, user: perMinute });

const changesShape: z.ZodType<SettingsChanges, SettingsChanges> = z
  .strictObject({
    auth: auth.partial(),
    model: model.partial().nullable(),
    backups: backups.partial(),
    cors: z.strictObject({ origins: z.array(origin).max(100).nullable() }).partial(),
    rateLimits: rateLimits.partial(),
  })
  .partial();

const RETURNS_SETTINGS = returns<Settings>(() =>
  z.object({
    auth: z.object(auth.omit({ jwtSecret: true }).shape),
    cors: z.object({ origins: z.array(z.string()).nullable() }),
    rateLimits: z.object(rateLimits.shape),
    model: z.object(model.omit({ apiKey: true }).shape),
    backups: z.object(backups.shape),
  }),
);

export const settingsRoutes = {
  "settings.get": {
    method: "GET",
    path: "/admin/settings",
    access: "admin",
    summary: "Read the settings, without their secrets",
    output: RETURNS_SETTINGS,
  },
  "settings.change": {
    method: "PATCH",
    path: "/admin/settings",
    access: "admin",
    summary: "Change the given settings",
    input: { body: smallBody(changesShape) },
    output: RETURNS_SETTINGS,
  },
} as const satisfies RouteTable;
