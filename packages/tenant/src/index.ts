export { BoundedMap } from "./bounded-map.ts";
export { type Challenge, type LoginGrant, wrongPassword } from "./commands/accounts.ts";
export type { TokenGrant } from "./commands/identity.ts";
export type { CommandInput, CommandName } from "./commands/index.ts";
export type { TenantEnv } from "./env.ts";
export { TenantObject } from "./tenant-object.ts";
export * from "./wire.ts";
