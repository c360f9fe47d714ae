import type { NewRollout, Rollout, RolloutResult, RolloutSummary } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import { sleep } from "../http/abort.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import type { Segment } from "../http/url.ts";
import { segment } from "../http/url.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

/** What `wait` takes. */
export interface WaitOptions extends CallOptions {
  /** Hears the rollout at the first look, whenever it has moved on, and at its end. */
  onProgress?: (rollout: Rollout) => void;
  /** Milliseconds between looks; 500 by default. */
  interval?: number;
}

function rolloutPath(id: string): `/system/rollouts/${Segment}` {
  return `/system/rollouts/${segment(id, "rollout")}`;
}

/**
 * One schema to many tenants. It takes the system key.
 *
 * @example
 * const { id } = await operator.system.rollouts.start({ schema });
 * const { applied, failed } = await operator.system.rollouts.wait(id);
 */
export class RolloutsResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  start(rollout: NewRollout, options?: CallOptions): Promise<{ id: string }> {
    return this.#client.post("/system/rollouts", rollout, options);
  }

  async get(id: string, options?: CallOptions): Promise<Rollout> {
    return this.#client.get(rolloutPath(id), undefined, options);
  }

  /** Newest first. */
  list(paging?: PagingOptions, options?: CallOptions): Promise<PagingResult<RolloutSummary>> {
    return this.#client.get("/system/rollouts", paging, options);
  }

  /** What it did to each tenant, in the order of their ids. */
  async results(
    id: string,
    query?: PagingOptions & { status?: RolloutResult["status"] },
    options?: CallOptions,
  ): Promise<PagingResult<RolloutResult>> {
    return this.#client.get(`${rolloutPath(id)}/results`, query, options);
  }

  /** Gives the rollout once it is done, also where tenants have failed. An abort ends the waiting, not the rollout. */
  async wait(id: string, { onProgress, interval = 500, ...options }: WaitOptions = {}): Promise<Rollout> {
    for (let seen = -1; ; await sleep(interval, options.signal)) {
      const rollout = await this.get(id, options);
      const ended = rollout.applied + rollout.failedCount + rollout.skipped;
      if (ended !== seen) onProgress?.(rollout);
      if (rollout.status === "done") return rollout;
      seen = ended;
    }
  }
}
