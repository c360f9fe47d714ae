export { TenantDO } from "@quarters/tenant";
export { app as default } from "./app.ts";
export { RegistryDO } from "./registry/registry-object.ts";
