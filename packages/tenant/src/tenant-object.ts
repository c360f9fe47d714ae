import { DurableObject } from "cloudflare:workers";
import { CLOSE_CODES, parseExact } from "@quarters/protocol";
import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import { Database, newId, sql, storedFormat, upgradeFormat } from "@quarters/store";
import type { BranchIdentity } from "./core/core.ts";
import { revoked } from "./core/session.ts";
import { type Credential, type Envelope, type Reply, UPGRADE_HEADER, type Upgrade } from "./core/wire.ts";
import { admit, errorReply, runCommand } from "./dispatch.ts";
import { TENANT_FORMAT } from "./format.ts";
import { prepareSandboxFor } from "./functions/sandbox.ts";
import type { ScheduledCall } from "./objects/alarm-object.ts";
import type { Provision, TenantCallbacks, TenantEnv } from "./objects/env.ts";
import { closeSocket } from "./realtime/hub.ts";
import { createTenant, type Host, type Tenant } from "./tenant.ts";

/**
 * One tenant's branch: its schema, records, users and sockets, in one SQLite database. This class takes the platform's
 * events to the features.
 *
 * @example
 * const reply = await env.TENANT.getByName("acme/main").call(envelope, "me", {});
 */
export abstract class TenantObject<Env extends TenantEnv> extends DurableObject<Env> implements TenantCallbacks {
  #tenant: Tenant | undefined;
  readonly #host: Host = { ctx: this.ctx, env: this.env, expire: (identity) => this.expire(identity) };

  /** Verifies a credential as the gateway would have. The gateway supplies this, since it alone reads the secrets. */
  protected abstract identify(token: string): Promise<{ tenantId: string; branch: string; credential: Credential }>;

  /** Has this branch erased by whoever lists it, since its time to live has ended. */
  protected abstract expire(identity: BranchIdentity): Promise<void>;

  /** Opens the storage, bringing it to the present format. For an object that was never set up, it stores nothing. */
  #open(): Tenant | undefined {
    if (this.#tenant) return this.#tenant.writer.isClosed ? undefined : this.#tenant;
    const database = new Database(this.ctx.storage);
    const format = storedFormat(database);
    if (format === 0) return undefined;
    upgradeFormat(database, TENANT_FORMAT, format);
    this.#tenant = createTenant(database, this.#host);
    return this.#tenant;
  }

  #require(): Tenant {
    const tenant = this.#open();
    if (!tenant) throw revoked();
    return tenant;
  }

  /** What to wait for before anything that may call a function, if there is anything. */
  #loadSandbox(): Promise<void> | undefined {
    return prepareSandboxFor(this.#open()?.store.catalog.schema);
  }

  /** Runs a command for a caller. This is the one hop of every request. With a `route`, it counts as an API call. */
  async call(envelope: Envelope, name: string, input: unknown, route?: string, sentAt = Date.now()): Promise<Reply> {
    let reply: Reply;
    try {
      const loading = this.#loadSandbox();
      if (loading) await loading;
      const tenant = this.#require();
      const { credential } = envelope;
      const checked = credential.kind === "outside" ? await tenant.sessions.verify(credential) : credential;
      const running = runCommand(tenant, admit(tenant, checked, envelope), envelope, name, input);
      reply = running instanceof Promise ? await running : running;
    } catch (error) {
      reply = errorReply(error, envelope);
    }
    if (route !== undefined) this.#tenant?.usage.countCall(route, reply.status, Date.now() - sentAt);
    this.#tenant?.endEvent();
    return reply;
  }

  /** Takes a socket, which cannot cross RPC. A refusal is a `Reply` as JSON. */
  override async fetch(request: Request): Promise<Response> {
    const upgrade = parseExact(decodeURIComponent(request.headers.get(UPGRADE_HEADER) ?? "")) as Upgrade;
    const { envelope } = upgrade;
    try {
      const tenant = this.#require();
      const credential = await tenant.sessions.verify(envelope.credential);
      return tenant.realtime.accept(admit(tenant, credential, envelope), upgrade);
    } catch (error) {
      return Response.json(errorReply(error, envelope));
    } finally {
      this.#tenant?.endEvent();
    }
  }

  override async webSocketMessage(socket: WebSocket, message: string | ArrayBuffer): Promise<void> {
    await this.#loadSandbox();
    const tenant = this.#open();
    if (!tenant) return closeSocket(socket, CLOSE_CODES.revoked, "The socket has ended");
    return tenant.realtime.onMessage(socket, message, async (token) => {
      const { tenantId, branch, credential } = await this.identify(token);
      if (tenantId !== tenant.identity.id || branch !== tenant.identity.branch) throw revoked();
      return tenant.sessions.verify(credential);
    });
  }

  override webSocketClose(socket: WebSocket): void {
    const tenant = this.#open();
    tenant?.lifetime.use();
    tenant?.realtime.onClose(socket);
  }

  override webSocketError(socket: WebSocket): void {
    this.webSocketClose(socket);
  }

  override alarm(): Promise<void> {
    return this.#runInBackground(({ scheduler }) => scheduler.runDueJobs());
  }

  onDelivery(item: ProxyFetchHandlerItem): Promise<void> {
    return this.#runInBackground(({ deliveries }) => deliveries.recordOutcome(item));
  }

  onFetch(item: ProxyFetchHandlerItem): Promise<void> {
    return this.#runInBackground(({ callbacks }) => callbacks.onFetch(item));
  }

  onSchedule(call: ScheduledCall, key: string): Promise<void> {
    return this.#runInBackground(({ callbacks }) => callbacks.onSchedule(call, key));
  }

  /** Erases a branch of this tenant whose time to live has ended. */
  expireBranch(name: string, epoch: string): Promise<void> {
    return this.#runInBackground(({ branches }) => branches.remove(name, epoch));
  }

  /** Does work that no caller asked for, and that does not count as use. Where the tenant is gone, there is none to do. */
  async #runInBackground(work: (tenant: Tenant) => void | Promise<void>): Promise<void> {
    // Should the sandbox fail to load, the work that needs it fails and is retried, and the rest goes on.
    await this.#loadSandbox()?.catch(console.error);
    const tenant = this.#open();
    try {
      const running = tenant && work(tenant);
      if (running) await running;
    } finally {
      tenant?.endEvent();
    }
  }

  /** Makes this a new, empty branch, and gives its epoch. Only whoever lists it calls this, knowing the name to be free. */
  async provision({ id, branch, keys, ttl, settings = {} }: Provision): Promise<string> {
    await this.erase();
    const database = new Database(this.ctx.storage);
    const tenant = database.transaction(() => {
      upgradeFormat(database, TENANT_FORMAT, 0);
      database.run(sql`INSERT INTO _tenant
        VALUES (1, ${id}, ${branch}, ${newId()}, ${JSON.stringify(settings)}, ${ttl ?? null}, ${Date.now()}, ${Date.now()})`);
      const created = createTenant(database, this.#host);
      for (const key of keys) created.keys.add(key);
      return created;
    });
    this.#tenant = tenant;
    if (ttl !== undefined) tenant.scheduler.notify();
    tenant.endEvent();
    return tenant.identity.epoch;
  }

  /** Removes all that the branch owns. Its own storage goes last, so that an erasure which is cut short can be repeated. */
  async erase(): Promise<void> {
    const erasing = (this.#tenant ?? this.#open())?.erase();
    for (const socket of this.ctx.getWebSockets())
      closeSocket(socket, CLOSE_CODES.revoked, "The tenant has been deleted");
    try {
      await erasing;
      await this.ctx.blockConcurrencyWhile(() => this.ctx.storage.deleteAll());
    } finally {
      this.#tenant = undefined;
    }
  }

  /** What a token from the operator depends on, or undefined where there is no tenant. */
  epoch(): string | undefined {
    return this.#open()?.identity.epoch;
  }
}
