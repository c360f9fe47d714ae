import { raw, sql } from "@quarters/store";
import type { Job } from "../jobs/scheduler.ts";
import type { Tenant } from "../tenant.ts";

/** While a backup runs, the alarm stays this far ahead, to start it again should the object be reset. */
const WATCHDOG = 600_000;
const WHILE_BUSY = 30_000;
const AFTER_FAILURE = 300_000;
/** Stands for a backup's `seq` once an account has changed, which no change log shows. It is below every real one. */
const OUTDATED = -1;

/** When the last scheduled backup ended and what it showed, or when to try again after a failure. */
interface Last {
  at: number;
  seq: number;
  retryAt?: number;
}

const lastOf = new WeakMap<Tenant, Last>();

function last(tenant: Tenant): Last {
  let known = lastOf.get(tenant);
  if (!known) {
    const newest = raw(
      "SELECT until, seq FROM _backups WHERE kind = 'scheduled' AND until IS NOT NULL ORDER BY id DESC LIMIT 1",
    );
    const [at, seq] = tenant.database.first<[number, number]>(newest) ?? [0, OUTDATED];
    known = { at, seq };
    lastOf.set(tenant, known);
  }
  return known;
}

/** Makes the next scheduled backup due. One that is under way may have read the account already, so it is marked too. */
export function outdateBackups(tenant: Tenant): void {
  tenant.database.run(sql`UPDATE _backups SET seq = ${OUTDATED} WHERE kind = 'scheduled' AND seq IS NOT ${OUTDATED}`);
  last(tenant).seq = OUTDATED;
  tenant.scheduler.notify();
}

async function backUp(tenant: Tenant): Promise<void> {
  const { backups, settings } = tenant;
  try {
    await backups.take("scheduled");
    lastOf.delete(tenant);
    const scheduled = backups.list().filter(({ kind }) => kind === "scheduled");
    for (const { id } of scheduled.slice(settings.current.backups.keep)) await backups.remove(id);
  } catch (error) {
    if (tenant.isClosed) return;
    last(tenant).retryAt = Date.now() + AFTER_FAILURE;
    tenant.functions.warn("backup", `A scheduled backup failed: ${(error as Error).message}`);
  }
  tenant.scheduler.notify();
  tenant.settle();
}

/** Scheduled backups. A branch that has not changed since its last needs none, and so sets no alarm. */
export const backupJob: Job = {
  dueAt(tenant) {
    const { every } = tenant.settings.current.backups;
    if (every === null) return undefined;
    const { at, seq, retryAt = 0 } = last(tenant);
    return seq < tenant.store.log.seq ? Math.max(at + every * 1000, retryAt) : undefined;
  },

  /** The other jobs would wait for the alarm to end, so the backup goes on beside it. */
  run(tenant) {
    const { isBusy } = tenant.backups;
    last(tenant).retryAt = Date.now() + (isBusy ? WHILE_BUSY : WATCHDOG);
    if (!isBusy) tenant.ctx.waitUntil(backUp(tenant));
  },
};
