import type { NewSchedule, ScheduleInfo } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import { segment } from "../http/url.ts";
import type { PagingOptions, PagingResult } from "./paging.ts";

/**
 * Calls of the schema's functions at set times, for an admin.
 *
 * @example
 * await app.admin.schedules.create({ when: "0 6 * * *", callback: "sendDigest", timezone: "Europe/Oslo" });
 */
export class SchedulesResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  list(query?: PagingOptions, options?: CallOptions): Promise<PagingResult<ScheduleInfo>> {
    return this.#client.get("/admin/schedules", query, options);
  }

  async get(id: string, options?: CallOptions): Promise<ScheduleInfo> {
    return this.#client.get(`/admin/schedules/${segment(id, "schedule")}`, undefined, options);
  }

  create(schedule: NewSchedule, options?: CallOptions): Promise<ScheduleInfo> {
    return this.#client.post("/admin/schedules", schedule, options);
  }

  /** `success` is false where there was no such schedule. */
  async delete(id: string, options?: CallOptions): Promise<{ success: boolean }> {
    return this.#client.delete(`/admin/schedules/${segment(id, "schedule")}`, options);
  }
}
