import { DurableObject } from "cloudflare:workers";
import { CLOSE_CODES, failure, parseExact } from "@quarters/protocol";
import { own } from "@quarters/schema";
import { admit, refusal } from "./admit.ts";
import { revoked } from "./auth/session.ts";
import type { Command } from "./commands/command.ts";
import { COMMANDS } from "./commands/index.ts";
import type { TenantEnv } from "./env.ts";
import { receive } from "./realtime/frames.ts";
import { closeSocket } from "./realtime/hub.ts";
import { acceptSocket } from "./realtime/upgrade.ts";
import { Tenant } from "./tenant.ts";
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
export abstract class TenantObject<Env extends TenantEnv> extends DurableObject<Env> {
  #tenant: Tenant | undefined;

  /** Verifies a credential as the gateway would have. The gateway supplies this, since it alone reads the secrets. */
  protected abstract identify(token: string): Promise<{ tenantId: string; branch: string; credential: Credential }>;

  #open(): Tenant | undefined {
    this.#tenant ??= Tenant.open(this.ctx, this.env);
    return this.#tenant;
  }

  #require(): Tenant {
    const tenant = this.#open();
    if (!tenant) throw revoked();
    return tenant;
  }

  /** Runs a command for a caller. This is the one hop of every request. */
  async call(envelope: Envelope, name: string, input: unknown): Promise<Reply> {
    const command = own(COMMANDS as Record<string, Command<unknown>>, name);
    try {
      const tenant = this.#require();
      const { credential } = envelope;
      const session = admit(
        tenant,
        credential.kind === "outside" ? await verify(tenant, credential) : credential,
        envelope,
      );
      if (!command) throw failure("unavailable", "A new release is being rolled out", { retryAfter: 5 });
      if (command.access === "admin" && !session.isAdmin)
        throw failure("forbidden", "This needs the tenant's secret key");
      const running = command.run(tenant, session, input);
      const { status, body, version } = running instanceof Promise ? await running : running;
      return { status, body: body.length > LONG_REPLY ? new TextEncoder().encode(body) : body, version };
    } catch (error) {
      return refusal(error, envelope);
    } finally {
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
    }
  }

  override async webSocketMessage(socket: WebSocket, message: string | ArrayBuffer): Promise<void> {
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
    this.#open()?.openHub().forget(socket);
  }

  override webSocketError(socket: WebSocket): void {
    this.webSocketClose(socket);
  }

  /** Makes this a new, empty tenant. Only the registry calls it, for an id that it knows to be free. */
  async provision(provision: Provision): Promise<void> {
    await this.erase();
    this.#tenant = Tenant.create(this.ctx, this.env, provision);
  }

  /** Removes all that the object holds. */
  async erase(): Promise<void> {
    await this.ctx.blockConcurrencyWhile(async () => {
      if (this.#tenant) this.#tenant.isClosed = true;
      this.#tenant = undefined;
      for (const socket of this.ctx.getWebSockets())
        closeSocket(socket, CLOSE_CODES.revoked, "The tenant has been deleted");
      await this.ctx.storage.deleteAll();
    });
  }

  /** What a token from the operator depends on, or undefined where there is no tenant. */
  epoch(): string | undefined {
    return this.#open()?.epoch;
  }
}

async function verify(tenant: Tenant, credential: Credential): Promise<CheckedCredential> {
  return credential.kind === "outside" ? tenant.outsideTokens.verify(credential.token) : credential;
}
