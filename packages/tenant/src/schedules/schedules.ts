import { ALARM_LIMITS, parseWhen, type Schedule } from "@quarters/alarms";
import {
  excerpt,
  failure,
  faults,
  formatBytes,
  type ListPage,
  type NewSchedule,
  parseExact,
  type ScheduleInfo,
} from "@quarters/protocol";
import { stringifyExact, suggest } from "@quarters/schema";
import { newId, type Store } from "@quarters/store";
import { type RouteCommands, type RoutesOf, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import { MAX_SCHEDULES, type ScheduledCall } from "../objects/alarm-object.ts";
import type { BranchObjects } from "../objects/objects.ts";

/** The payload is stored as text inside JSON, where escapes may double it. */
const PAYLOAD_BYTES = ALARM_LIMITS.payloadBytes / 2 - 2048;

export interface CheckedSchedule {
  id: string;
  when: string | number;
  timezone?: string;
  call: ScheduledCall;
}

/** Refuses a `callback` that the schema's module does not export. */
export function requireExport(catalog: Store["catalog"], name: string): void {
  if (catalog.exports(name)) return;
  const message = `callback names ${excerpt(name)}, which functions does not export.${suggest(name, catalog.layout.exports)}`;
  throw faults("invalid", [{ field: "callback", code: "unknown_function", message }]);
}

function showSchedule({ payload, ...rest }: Schedule): ScheduleInfo {
  const call = payload as ScheduledCall;
  return { ...rest, callback: call.function, payload: parseExact(call.input) as ScheduleInfo["payload"] };
}

interface Deps extends Pick<Core, "identity"> {
  objects: BranchObjects;
}

/** A branch's schedules. They are stored in an object of their own, which calls the branch back when one is due. */
export class Schedules {
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Checks a schedule and gives it an id, without storing it. */
  check(catalog: Store["catalog"], { when, callback, payload = null, timezone }: NewSchedule): CheckedSchedule {
    requireExport(catalog, callback);
    try {
      parseWhen(when, timezone);
    } catch (error) {
      throw faults("invalid", [{ field: "when", code: "when", message: (error as Error).message }]);
    }
    const input = stringifyExact(payload);
    if (Buffer.byteLength(input) > PAYLOAD_BYTES) {
      throw failure("too_large", `A schedule's payload may take at most ${formatBytes(PAYLOAD_BYTES)}`);
    }
    const { objects, identity } = this.#deps;
    const call = { objectId: objects.ownId, epoch: identity.epoch, function: callback, input };
    return { id: newId(), when, timezone, call };
  }

  /** Adding the same schedule twice stores it once. */
  async add({ id, when, timezone, call }: CheckedSchedule): Promise<ScheduleInfo> {
    try {
      return showSchedule(await this.#deps.objects.alarms().schedule(when, "callFunction", call, { id, timezone }));
    } catch (error) {
      // All else that the object could refuse has been checked before.
      if ((error as Error).name !== "RangeError") throw error;
      throw failure("too_large", `A tenant may have at most ${MAX_SCHEDULES} schedules`);
    }
  }

  async list(limit: number, cursor: string | undefined): Promise<ListPage<ScheduleInfo>> {
    const alarms = this.#deps.objects.alarms();
    const data = (await alarms.getSchedules({ limit, after: cursor?.slice(0, 100) || undefined })).map(showSchedule);
    const last = data.at(-1)?.id;
    // A page may be cut short by its size, so only asking shows whether there is more.
    const hasMore = last !== undefined && (await alarms.getSchedules({ limit: 1, after: last })).length > 0;
    return { data, next: hasMore ? last : null };
  }

  async get(id: string): Promise<ScheduleInfo> {
    const schedule = await this.#deps.objects.alarms().getSchedule(id.slice(0, 100));
    if (!schedule) throw failure("not_found", "There is no schedule with this id");
    return showSchedule(schedule);
  }

  /** False when there is no such schedule. */
  remove(id: string): Promise<boolean> {
    return this.#deps.objects.alarms().cancelSchedule(id.slice(0, 100));
  }
}

export type ScheduleCommands = RouteCommands<RoutesOf<"schedules">>;

export function scheduleCommands({
  store,
  schedules,
}: Pick<Core, "store"> & { schedules: Schedules }): ScheduleCommands {
  return routeCommands({
    "schedules.add": ({ body }) => schedules.add(schedules.check(store.catalog, body())),
    "schedules.list": ({ limit, cursor }) => schedules.list(limit, cursor),
    "schedules.get": ({ id }) => schedules.get(id),
    "schedules.remove": async ({ id }) => ({ success: await schedules.remove(id) }),
  });
}
