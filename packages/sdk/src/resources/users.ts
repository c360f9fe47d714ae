import type { Account, AccountChanges } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import type { Segment } from "../http/url.ts";
import { segment } from "../http/url.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

function userPath(uid: string): `/admin/users/${Segment}` {
  return `/admin/users/${segment(uid, "user")}`;
}

/**
 * The tenant's built-in accounts, for an admin.
 *
 * @example
 * await app.admin.users.update(uid, { role: "editor", teams: ["news"] });
 */
export class UsersResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  list(query?: PagingOptions & { search?: string }, options?: CallOptions): Promise<PagingResult<Account>> {
    return this.#client.get("/admin/users", query, options);
  }

  async get(uid: string, options?: CallOptions): Promise<Account> {
    return this.#client.get(userPath(uid), undefined, options);
  }

  create(account: AccountChanges & { email: string }, options?: CallOptions): Promise<Account> {
    return this.#client.post("/admin/users", account, options);
  }

  async update(uid: string, changes: AccountChanges, options?: CallOptions): Promise<Account> {
    return this.#client.patch(userPath(uid), changes, options);
  }

  async delete(uid: string, options?: CallOptions): Promise<{ success: true }> {
    return this.#client.delete(userPath(uid), options);
  }
}
