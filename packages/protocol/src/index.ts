export * from "./accounts.ts";
export * from "./identity.ts";
export * from "./json.ts";
export * from "./limits.ts";
export * from "./operations.ts";
export * from "./problem.ts";
export * from "./realtime.ts";
export * from "./settings.ts";
