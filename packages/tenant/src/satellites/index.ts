import type { LockDO } from "@quarters/lock";
import type { Tenant } from "../tenant.ts";
import type { TenantAlarmDO } from "./alarm-object.ts";
import type { TenantProxyFetchDO } from "./proxy-fetch-object.ts";

// Beside its own, each branch has up to three more objects. Their names hold the epoch, so that a tenant which takes
// a deleted one's id never meets what that one left.

function nameOf({ id, branch, epoch }: Tenant): string {
  return `${id}/${branch}/${epoch}`;
}

export function locksOf(tenant: Tenant): DurableObjectStub<LockDO> {
  return tenant.env.LOCK.getByName(nameOf(tenant));
}

export function alarmsOf(tenant: Tenant): DurableObjectStub<TenantAlarmDO> {
  return tenant.env.ALARM.getByName(nameOf(tenant));
}

export function proxyOf(tenant: Tenant): DurableObjectStub<TenantProxyFetchDO> {
  return tenant.env.PROXY_FETCH.getByName(nameOf(tenant));
}

/** How one of those objects calls the tenant back. */
export function callbackTo(tenant: Tenant, handler: string): { binding: string; objectId: string; handler: string } {
  return { binding: "TENANT", objectId: tenant.ctx.id.toString(), handler };
}

export async function clearSatellites(tenant: Tenant): Promise<void> {
  await Promise.all([locksOf(tenant).clear(), alarmsOf(tenant).clear(), proxyOf(tenant).clear()]);
}
