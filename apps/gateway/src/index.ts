export { LockDO, TenantAlarmDO as AlarmDO, TenantProxyFetchDO as ProxyFetchDO } from "@quarters/tenant";
export { app as default } from "./app.ts";
export { RegistryDO } from "./registry/registry-object.ts";
export { TenantDO } from "./tenant-object.ts";
