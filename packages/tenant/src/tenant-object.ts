import { DurableObject } from "cloudflare:workers";
import { failure } from "@quarters/protocol";
import { own } from "@quarters/schema";
import { admit, refusal } from "./admit.ts";
import { revoked } from "./auth/session.ts";
import type { Command } from "./commands/command.ts";
import { COMMANDS } from "./commands/index.ts";
import type { TenantEnv } from "./env.ts";
import { Tenant } from "./tenant.ts";
import type { Envelope, Provision, Reply } from "./wire.ts";

const LONG_REPLY = 1_000_000;

/**
 * One tenant's branch: its schema, records and keys, in one SQLite database.
 *
 * @example
 * const reply = await env.TENANT.getByName("acme/main").call(envelope, "me", undefined);
 */
export class TenantDO extends DurableObject<TenantEnv> {
  #tenant: Tenant | undefined;

  #open(): Tenant | undefined {
    this.#tenant ??= Tenant.open(this.ctx.storage, this.env);
    return this.#tenant;
  }

  /** Runs a command for a caller. This is the one hop of every request. */
  async call(envelope: Envelope, name: string, input: unknown): Promise<Reply> {
    try {
      const tenant = this.#open();
      if (!tenant) throw revoked();
      const { credential } = envelope;
      const checked = credential.kind === "outside" ? await tenant.outsideTokens.verify(credential.token) : credential;
      const session = admit(tenant, checked, envelope);
      const command = own(COMMANDS as Record<string, Command<unknown>>, name);
      if (!command) throw failure("unavailable", "A new release is being rolled out", { retryAfter: 5 });
      if (command.access === "admin" && !session.isAdmin)
        throw failure("forbidden", "This needs the tenant's secret key");
      const { status, body, version } = await command.run(tenant, session, input);
      return { status, body: body.length > LONG_REPLY ? new TextEncoder().encode(body) : body, version };
    } catch (error) {
      return refusal(error, envelope);
    }
  }

  /** Makes this a new, empty tenant. Only the registry calls it, for an id that it knows to be free. */
  async provision(provision: Provision): Promise<void> {
    await this.erase();
    this.#tenant = Tenant.create(this.ctx.storage, this.env, provision);
  }

  /** Removes all that the object holds. */
  async erase(): Promise<void> {
    await this.ctx.blockConcurrencyWhile(async () => {
      if (this.#tenant) this.#tenant.isClosed = true;
      this.#tenant = undefined;
      await this.ctx.storage.deleteAll();
    });
  }

  /** What a token from the operator depends on, or undefined where there is no tenant. */
  epoch(): string | undefined {
    return this.#open()?.epoch;
  }
}
