import type { LockDO } from "@quarters/lock";
import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import type { CoreEnv } from "../core/core.ts";
import type { Envelope, NewKey, Reply } from "../core/wire.ts";
import type { SettingsOverrides } from "../settings/settings.ts";
import type { ScheduledCall, TenantAlarmDO } from "./alarm-object.ts";
import type { TenantProxyFetchDO } from "./proxy-fetch-object.ts";

/** What makes an empty object a tenant. */
export interface Provision {
  id: string;
  branch: string;
  keys: NewKey[];
  /** Seconds without use after which it is erased. */
  ttl?: number;
  settings?: SettingsOverrides;
}

/** The methods by which a branch's other objects call it back. */
export interface TenantCallbacks {
  onDelivery(item: ProxyFetchHandlerItem): Promise<void>;
  onFetch(item: ProxyFetchHandlerItem): Promise<void>;
  onSchedule(call: ScheduledCall, key: string): Promise<void>;
}

/** The methods by which `main` manages another branch. */
export interface TenantPeer {
  call(envelope: Envelope, name: string, input: unknown): Promise<Reply>;
  provision(provision: Provision): Promise<string>;
  erase(): Promise<void>;
}

/** What a tenant's objects need of the Worker's environment. */
export interface TenantEnv extends CoreEnv {
  TENANT: Pick<DurableObjectNamespace, "idFromString"> & {
    get(id: DurableObjectId): TenantCallbacks;
    getByName(name: string): TenantPeer;
  };
  LOCK: DurableObjectNamespace<LockDO>;
  ALARM: DurableObjectNamespace<TenantAlarmDO>;
  PROXY_FETCH: DurableObjectNamespace<TenantProxyFetchDO>;
}
