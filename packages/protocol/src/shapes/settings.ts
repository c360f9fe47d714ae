import { z } from "zod";
import type { SettingsChanges } from "../settings.ts";
import { labelShape, ttlShape } from "./identity.ts";

const url = z.url({ protocol: /^https?$/ }).max(2000);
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

export const settingsShape: z.ZodType<SettingsChanges> = z
  .strictObject({
    auth: auth.partial(),
    model: model.partial().nullable(),
    backups: z.strictObject({ every: ttlShape.min(60).nullable(), keep: z.int().min(1).max(500) }).partial(),
    cors: z.strictObject({ origins: z.array(origin).max(100).nullable() }).partial(),
    rateLimits: z.strictObject({ auth: perMinute, login: perMinute, anonymous: perMinute, user: perMinute }).partial(),
  })
  .partial();
