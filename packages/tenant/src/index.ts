export type { TokenGrant } from "./commands/identity.ts";
export type { CommandInput, CommandName } from "./commands/index.ts";
export { TenantDO } from "./tenant-object.ts";
export type * from "./wire.ts";
