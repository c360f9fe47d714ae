import type { Job } from "../jobs/scheduler.ts";
import { proxyOf } from "../satellites/index.ts";
import type { Tenant } from "../tenant.ts";
import type { QueuedWork } from "./outbox.ts";
import { storeSchedule } from "./schedules.ts";

const AT_ONCE = 200;
/** Hooks run without a pause, so after this many allowances the requests that are waiting get their turn. */
const ALLOWANCES_AT_ONCE = 1;

/** Gives the share of an allowance that the work has used. */
async function carryOut(tenant: Tenant, { id, work }: QueuedWork): Promise<number> {
  const { outbox, database, functions } = tenant;
  if (work.kind === "hook") {
    // The hook's writes and its leaving the outbox commit together, which is why they happen once.
    return database.transaction(() => {
      outbox.remove(id);
      return functions.runAfterHook(work);
    });
  }
  // The other objects know each piece of work by its id, so handing it over twice does no harm.
  if (work.kind === "fetch") await proxyOf(tenant).enqueue(work.message);
  else if (work.kind === "schedule") await storeSchedule(tenant, work.schedule);
  else tenant.publish(work.target, work.data);
  if (!tenant.isClosed) outbox.remove(id);
  return 0;
}

export const outboxJob: Job = {
  dueAt: ({ outbox }) => outbox.dueAt,

  async run(tenant) {
    for (let count = 0, used = 0; count < AT_ONCE && used < ALLOWANCES_AT_ONCE && !tenant.isClosed; count++) {
      const queued = tenant.outbox.next();
      if (!queued) return;
      try {
        used += await carryOut(tenant, queued);
      } catch (error) {
        // It may have been a runaway.
        used++;
        if (!tenant.isClosed) tenant.outbox.postpone(queued, (error as Error).message);
      }
      tenant.settle();
    }
  },
};
