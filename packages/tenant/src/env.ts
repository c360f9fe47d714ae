import type { LockDO } from "@quarters/lock";
import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import type { ScheduledCall, TenantAlarmDO } from "./satellites/alarm-object.ts";
import type { TenantProxyFetchDO } from "./satellites/proxy-fetch-object.ts";
import type { Envelope, Provision, Reply } from "./wire.ts";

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
export interface TenantEnv {
  TENANT: Pick<DurableObjectNamespace, "idFromString"> & {
    get(id: DurableObjectId): TenantCallbacks;
    getByName(name: string): TenantPeer;
  };
  /** Files, backups and archives. */
  STORAGE: R2Bucket;
  LOCK: DurableObjectNamespace<LockDO>;
  ALARM: DurableObjectNamespace<TenantAlarmDO>;
  PROXY_FETCH: DurableObjectNamespace<TenantProxyFetchDO>;
  /** Workers AI, where the operator has bound it. */
  AI?: { run(model: string, input: object): Promise<unknown> };
  /** Comma-separated private hosts that a tenant's URLs may reach. */
  QUARTERS_ALLOW_HOSTS?: string;
}
