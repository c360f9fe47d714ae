import type { LockDO } from "@quarters/lock";
import type { BranchIdentity } from "../core/core.ts";
import { objectName } from "../core/wire.ts";
import type { TenantAlarmDO } from "./alarm-object.ts";
import type { TenantEnv, TenantPeer } from "./env.ts";
import type { TenantProxyFetchDO } from "./proxy-fetch-object.ts";

/**
 * The other objects that a branch works with. Three are its own: for locks, schedules and outbound requests. Their names
 * hold the epoch, so that a tenant which takes a deleted one's id never finds that one's data.
 */
export class BranchObjects {
  /** The id of the branch's own object, by which the others call it back. */
  readonly ownId: string;
  readonly #env: TenantEnv;
  readonly #tenantId: string;
  readonly #name: string;

  constructor(env: TenantEnv, { id, branch, epoch }: BranchIdentity, ownId: DurableObjectId) {
    this.ownId = ownId.toString();
    this.#env = env;
    this.#tenantId = id;
    this.#name = `${id}/${branch}/${epoch}`;
  }

  locks(): DurableObjectStub<LockDO> {
    return this.#env.LOCK.getByName(this.#name);
  }

  alarms(): DurableObjectStub<TenantAlarmDO> {
    return this.#env.ALARM.getByName(this.#name);
  }

  proxy(): DurableObjectStub<TenantProxyFetchDO> {
    return this.#env.PROXY_FETCH.getByName(this.#name);
  }

  /** The object of another branch of the same tenant. */
  branch(name: string): TenantPeer {
    return this.#env.TENANT.getByName(objectName(this.#tenantId, name));
  }

  /** Tells the proxy where to report a request's outcome. */
  callback(handler: "onDelivery" | "onFetch"): { binding: string; objectId: string; handler: string } {
    return { binding: "TENANT", objectId: this.ownId, handler };
  }

  /** Erases the branch's own three. */
  async clear(): Promise<void> {
    await Promise.all([this.locks().clear(), this.alarms().clear(), this.proxy().clear()]);
  }
}
