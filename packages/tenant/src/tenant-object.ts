import { DurableObject } from "cloudflare:workers";
import { CLOSE_CODES, failure, parseExact } from "@quarters/protocol";
import type { ProxyFetchHandlerItem } from "@quarters/proxy-fetch";
import { own } from "@quarters/schema";
import { admit, refusal } from "./admit.ts";
import { revoked } from "./auth/session.ts";
import type { Command } from "./commands/command.ts";
import { COMMANDS } from "./commands/index.ts";
import { streamTo } from "./download.ts";
import type { TenantCallbacks, TenantEnv } from "./env.ts";
import { finishFetch } from "./functions/callbacks.ts";
import { countFetch } from "./oversight/outbound.ts";
import { receive } from "./realtime/frames.ts";
import { closeSocket } from "./realtime/hub.ts";
import { acceptSocket } from "./realtime/upgrade.ts";
import type { ScheduledCall } from "./satellites/alarm-object.ts";
import { clearSatellites } from "./satellites/index.ts";
import { deletePrefix, prefixOf } from "./storage/bucket.ts";
import { type Host, Tenant } from "./tenant.ts";
import { recordOutcome } from "./webhooks/deliveries.ts";
import {
  type CheckedCredential,
  type Credential,
  type Envelope,
  type Provision,
  type Reply,
  UPGRADE_HEADER,
  type Upgrade,
} from "./wire.ts";

const LONG_REPLY = 1_000_000;

/**
 * One tenant's branch: its schema, records, users and sockets, in one SQLite database.
 *
 * @example
 * const reply = await env.TENANT.getByName("acme/main").call(envelope, "me", undefined);
 */
export abstract class TenantObject<Env extends TenantEnv> extends DurableObject<Env> implements TenantCallbacks {
  #tenant: Tenant | undefined;
  readonly #host: Host = { ctx: this.ctx, env: this.env, expire: (tenant) => this.expire(tenant) };

  /** Verifies a credential as the gateway would have. The gateway supplies this, since it alone reads the secrets. */
  protected abstract identify(token: string): Promise<{ tenantId: string; branch: string; credential: Credential }>;

  /** Has this branch erased by whoever lists it, since its time to live has ended. */
  protected abstract expire(tenant: Pick<Tenant, "id" | "branch" | "epoch">): Promise<void>;

  #open(): Tenant | undefined {
    this.#tenant ??= Tenant.open(this.#host);
    return this.#tenant?.isClosed ? undefined : this.#tenant;
  }

  #require(): Tenant {
    const tenant = this.#open();
    if (!tenant) throw revoked();
    return tenant;
  }

  /** Runs a command for a caller. This is the one hop of every request. With a `route`, it counts as an API call. */
  async call(envelope: Envelope, name: string, input: unknown, route?: string, sentAt = Date.now()): Promise<Reply> {
    let status = 500;
    const command = own(COMMANDS as Record<string, Command<unknown>>, name);
    try {
      const tenant = this.#require();
      const { credential } = envelope;
      const preparing = tenant.functions.prepare();
      if (preparing) await preparing;
      tenant.requireOpen();
      const checked = credential.kind === "outside" ? await verify(tenant, credential) : credential;
      const session = admit(tenant, checked, envelope);
      if (!command) throw failure("unavailable", "A new release is being rolled out", { retryAfter: 5 });
      if (command.access === "admin" && !session.isAdmin)
        throw failure("forbidden", "This needs the tenant's secret key");
      const running = command.run(tenant, session, input);
      const answer = running instanceof Promise ? await running : running;
      status = answer.status;
      if ("chunks" in answer)
        return { status, body: streamTo(tenant, session, answer.chunks), headers: answer.headers };
      const { body, version } = answer;
      return { status, body: body.length > LONG_REPLY ? new TextEncoder().encode(body) : body, version };
    } catch (error) {
      const reply = refusal(error, envelope);
      status = reply.status;
      return reply;
    } finally {
      if (route !== undefined) this.#tenant?.usage.countCall(route, status, Date.now() - sentAt);
      // Also after a refusal: a reused refresh token ends its log-in.
      this.#tenant?.settle(command?.changesRights);
    }
  }

  /** Takes a socket, which cannot cross RPC. A refusal is a `Reply` as JSON. */
  override async fetch(request: Request): Promise<Response> {
    const upgrade = parseExact(decodeURIComponent(request.headers.get(UPGRADE_HEADER) ?? "")) as Upgrade;
    const { envelope } = upgrade;
    try {
      const tenant = this.#require();
      const credential = await verify(tenant, envelope.credential);
      return acceptSocket(tenant, admit(tenant, credential, envelope), credential, upgrade);
    } catch (error) {
      return Response.json(refusal(error, envelope));
    } finally {
      this.#tenant?.settle();
    }
  }

  override async webSocketMessage(socket: WebSocket, message: string | ArrayBuffer): Promise<void> {
    await this.#open()?.functions.prepare();
    const tenant = this.#open();
    const hub = tenant?.openHub();
    const connection = hub?.connectionOf(socket);
    if (!tenant || !hub || !connection) return closeSocket(socket, CLOSE_CODES.revoked, "The socket has ended");
    const identify = async (token: string): Promise<CheckedCredential> => {
      const { tenantId, branch, credential } = await this.identify(token);
      if (tenantId !== tenant.id || branch !== tenant.branch) throw revoked();
      return verify(tenant, credential);
    };
    return receive({ tenant, hub, connection, identify }, message);
  }

  override webSocketClose(socket: WebSocket): void {
    const tenant = this.#open();
    tenant?.lifetime.use();
    tenant?.openHub().forget(socket);
  }

  override webSocketError(socket: WebSocket): void {
    this.webSocketClose(socket);
  }

  override alarm(): Promise<void> {
    return this.#unasked((tenant) => tenant.scheduler.ring());
  }

  onDelivery(item: ProxyFetchHandlerItem): Promise<void> {
    return this.#unasked((tenant) => recordOutcome(tenant, item));
  }

  onFetch(item: ProxyFetchHandlerItem): Promise<void> {
    return this.#unasked((tenant) => {
      finishFetch(tenant, item);
      // Only now, since a callback that throws is told of the same fetch again.
      countFetch(tenant, item);
    });
  }

  onSchedule(call: ScheduledCall, key: string): Promise<void> {
    return this.#unasked(({ epoch, functions }) => {
      if (call.epoch === epoch) functions.runCallback(call.function, call.input, key);
    });
  }

  /** Does work that no caller asked for, and that is no use of the tenant. Where the tenant is gone, there is none to do. */
  async #unasked(work: (tenant: Tenant) => void | Promise<void>): Promise<void> {
    // Should the sandbox fail to load, the work that needs it fails and is retried, and the rest goes on.
    await this.#open()?.functions.prepare()?.catch(console.error);
    const tenant = this.#open();
    try {
      const running = tenant && work(tenant);
      if (running) await running;
    } finally {
      tenant?.settle();
    }
  }

  /** Makes this a new, empty branch, and gives its epoch. Only whoever lists it calls this, knowing the name to be free. */
  async provision(provision: Provision): Promise<string> {
    await this.erase();
    this.#tenant = Tenant.create(this.#host, provision);
    return this.#tenant.epoch;
  }

  /** Erases a branch of this tenant whose time to live has ended. */
  expireBranch(name: string, epoch: string): Promise<void> {
    return this.#unasked(({ branches }) => branches.remove(name, epoch));
  }

  /** Removes all that the branch owns. Its own storage goes last, so that an erasure which is cut short can be repeated. */
  async erase(): Promise<void> {
    const tenant = this.#tenant ?? this.#open();
    if (tenant) tenant.isClosed = true;
    for (const socket of this.ctx.getWebSockets())
      closeSocket(socket, CLOSE_CODES.revoked, "The tenant has been deleted");
    try {
      if (tenant)
        await Promise.all([
          tenant.branches.eraseAll(),
          clearSatellites(tenant),
          deletePrefix(this.env.STORAGE, prefixOf(tenant)),
        ]);
      await this.ctx.blockConcurrencyWhile(() => this.ctx.storage.deleteAll());
    } finally {
      this.#tenant = undefined;
    }
  }

  /** What a token from the operator depends on, or undefined where there is no tenant. */
  epoch(): string | undefined {
    return this.#open()?.epoch;
  }
}

async function verify(tenant: Tenant, credential: Credential): Promise<CheckedCredential> {
  return credential.kind === "outside" ? tenant.outsideTokens.verify(credential.token) : credential;
}
