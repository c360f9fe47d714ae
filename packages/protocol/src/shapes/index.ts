// The zod schemas of what callers send. They have their own entry point, so that the SDK does not carry zod.

export * from "./accounts.ts";
export * from "./backups.ts";
export * from "./coordination.ts";
export * from "./frames.ts";
export * from "./functions.ts";
export * from "./identity.ts";
export * from "./operations.ts";
export * from "./oversight.ts";
export * from "./parse.ts";
export * from "./rollouts.ts";
export * from "./settings.ts";
export * from "./transfer.ts";
