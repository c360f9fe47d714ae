import type { LockDO } from "@quarters/lock";
import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import type { ScheduledCall, TenantAlarmDO } from "./satellites/alarm-object.ts";
import type { TenantProxyFetchDO } from "./satellites/proxy-fetch-object.ts";

/** The methods by which a branch's other objects call it back. */
export interface TenantCallbacks {
  onDelivery(item: ProxyFetchHandlerItem): Promise<void>;
  onFetch(item: ProxyFetchHandlerItem): Promise<void>;
  onSchedule(call: ScheduledCall, key: string): Promise<void>;
}

/** What a tenant's objects need of the Worker's environment. */
export interface TenantEnv {
  TENANT: Pick<DurableObjectNamespace, "idFromString"> & { get(id: DurableObjectId): TenantCallbacks };
  LOCK: DurableObjectNamespace<LockDO>;
  ALARM: DurableObjectNamespace<TenantAlarmDO>;
  PROXY_FETCH: DurableObjectNamespace<TenantProxyFetchDO>;
  /** Workers AI, where the operator has bound it. */
  AI?: { run(model: string, input: object): Promise<unknown> };
  /** Comma-separated private hosts that a tenant's URLs may reach. */
  QUARTERS_ALLOW_HOSTS?: string;
}
