// What the SDK may load. Of the routes it gets only the types, since their shapes would bring zod.

export * from "./bulk-limits.ts";
export * from "./json.ts";
export * from "./limits.ts";
export * from "./operations.ts";
export * from "./problem.ts";
export * from "./realtime.ts";
export type * from "./routes/accounts.ts";
export type * from "./routes/audit.ts";
export type * from "./routes/backups.ts";
export type * from "./routes/branches.ts";
export type * from "./routes/files.ts";
export type * from "./routes/functions.ts";
export type * from "./routes/identity.ts";
export type * from "./routes/index.ts";
export type * from "./routes/keys.ts";
export type * from "./routes/locks.ts";
export type * from "./routes/records.ts";
export type * from "./routes/rollouts.ts";
export type * from "./routes/route.ts";
export type * from "./routes/schedules.ts";
export type * from "./routes/schema.ts";
export type * from "./routes/settings.ts";
export type * from "./routes/tenants.ts";
export type * from "./routes/transfer.ts";
export type * from "./routes/usage.ts";
export type * from "./routes/users.ts";
export type * from "./routes/webhooks.ts";
