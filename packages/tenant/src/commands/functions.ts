import { failure, parseBody, type Task } from "@quarters/protocol";
import { parseShape, scheduleShape } from "@quarters/protocol/shapes";
import { noSuchTask } from "../functions/outbox.ts";
import { checkSchedule, showSchedule, storeSchedule } from "../functions/schedules.ts";
import { fenced } from "../locks/leases.ts";
import { draftRule } from "../model/draft.ts";
import { alarmsOf } from "../satellites/index.ts";
import { forAdmin, forAnyone, json, type Newest, SUCCESS, type WriteOptions } from "./command.ts";

export const functionCommands = {
  route: forAnyone<WriteOptions & { name: string; body: ArrayBuffer }>(
    (tenant, session, { name, body, idempotencyKey, fence }) => {
      const input = body.byteLength === 0 ? {} : parseBody(body);
      return tenant.store.route(session, name, input, idempotencyKey, {
        guard: fenced(tenant.database, session, fence),
      });
    },
  ),

  "rules.draft": forAdmin<{ id: string }>(async (tenant, _session, { id }) => json(await draftRule(tenant, id))),

  "logs.list": forAdmin<Newest & { kind?: string; source?: string }>(
    ({ journal }, _session, { limit, before, kind, source }) => json(journal.list(limit, before, kind, source)),
  ),

  "tasks.list": forAdmin<Newest & { status?: Task["status"] }>(({ outbox }, _session, { limit, before, status }) =>
    json(outbox.list(limit, before, status)),
  ),

  "tasks.retry": forAdmin<{ id: string }>(({ outbox, scheduler }, _session, { id }) => {
    outbox.retry(Number(id) || 0);
    scheduler.notify();
    return SUCCESS;
  }),

  "tasks.remove": forAdmin<{ id: string }>(({ outbox, scheduler }, _session, { id }) => {
    if (!outbox.remove(Number(id) || 0)) throw noSuchTask();
    scheduler.notify();
    return SUCCESS;
  }),

  "schedules.add": forAdmin<{ body: ArrayBuffer }>(async (tenant, _session, { body }) =>
    json(
      await storeSchedule(tenant, checkSchedule(tenant, parseShape(scheduleShape, parseBody(body), "invalid"))),
      201,
    ),
  ),

  "schedules.list": forAdmin<{ limit: number; cursor?: string }>(async (tenant, _session, { limit, cursor }) => {
    const alarms = alarmsOf(tenant);
    const data = (await alarms.getSchedules({ limit, after: cursor?.slice(0, 100) || undefined })).map(showSchedule);
    const last = data.at(-1)?.id;
    // A page may be cut short by its size, so only asking shows whether there is more.
    const hasMore = last !== undefined && (await alarms.getSchedules({ limit: 1, after: last })).length > 0;
    return json({ data, next: hasMore ? last : null });
  }),

  "schedules.get": forAdmin<{ id: string }>(async (tenant, _session, { id }) => {
    const schedule = await alarmsOf(tenant).getSchedule(id.slice(0, 100));
    if (!schedule) throw failure("not_found", "There is no schedule with this id");
    return json(showSchedule(schedule));
  }),

  "schedules.remove": forAdmin<{ id: string }>(async (tenant, _session, { id }) =>
    json({ success: await alarmsOf(tenant).cancelSchedule(id.slice(0, 100)) }),
  ),
};
