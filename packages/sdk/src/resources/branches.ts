import type { AccessToken, Branch, CreatedBranch, NewBranch, SchemaResult } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import type { Segment } from "../http/url.ts";
import { segment } from "../http/url.ts";
import { COPY_TIMEOUT } from "./backups.ts";
import type { SaveSchemaOptions } from "./schema.ts";

/** What `promote` takes. `version` is that of the receiver's schema. */
export interface PromoteOptions extends SaveSchemaOptions {
  /** The branch that receives the schema; `main` by default. */
  to?: string;
}

function branchPath(name: string): `/admin/branches/${Segment}` {
  return `/admin/branches/${segment(name, "branch")}`;
}

/**
 * The tenant's branches, for the admin of `main`.
 *
 * @example
 * const { keys } = await app.admin.branches.create({ name: "dev", copyData: true });
 * const { changes } = await app.admin.branches.promote("dev", { dryRun: true });
 */
export class BranchesResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** `main` comes first. */
  list(options?: CallOptions): Promise<{ data: Branch[] }> {
    return this.#client.get("/admin/branches", undefined, options);
  }

  /** The answer holds the branch's keys, which are shown only this once. */
  create(branch: NewBranch, options?: CallOptions): Promise<CreatedBranch> {
    return this.#client.post("/admin/branches", branch, { timeout: COPY_TIMEOUT, ...options });
  }

  /** Erases a branch with all its records. */
  async delete(name: string, options?: CallOptions): Promise<{ success: true }> {
    return this.#client.delete(branchPath(name), options);
  }

  /** Gives another branch this one's schema, and none of its records. */
  async promote(name: string, { to, dryRun, allowDataLoss, ...options }: PromoteOptions = {}): Promise<SchemaResult> {
    const sending = { ...options, params: { dryRun, allowDataLoss }, repeatable: dryRun === true };
    return this.#client.post(`${branchPath(name)}/promote`, { to }, sending);
  }

  /** A token with the rights of the branch's secret key. */
  async token(name: string, options?: CallOptions): Promise<AccessToken> {
    return this.#client.post(`${branchPath(name)}/token`, undefined, { ...options, repeatable: true });
  }
}
