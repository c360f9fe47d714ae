import { raw } from "@quarters/store";
import type { Job } from "../jobs/scheduler.ts";
import type { Tenant } from "../tenant.ts";

/** While a backup runs, the alarm stays this far ahead, to start it again should the object be reset. */
const WATCHDOG = 600_000;
const WHILE_BUSY = 30_000;
const AFTER_FAILURE = 300_000;

/** When the last scheduled backup began and ended and what it showed, or when to try again after a failure. */
interface Last {
  since: number;
  at: number;
  seq: number;
  retryAt?: number;
}

const lastOf = new WeakMap<Tenant, Last>();

function last(tenant: Tenant): Last {
  let known = lastOf.get(tenant);
  if (!known) {
    const newest = raw(
      "SELECT since, until, seq FROM _backups WHERE kind = 'scheduled' AND until IS NOT NULL ORDER BY id DESC LIMIT 1",
    );
    const [since, at, seq] = tenant.database.first<[number, number, number]>(newest) ?? [0, 0, 0];
    known = { since, at, seq };
    lastOf.set(tenant, known);
  }
  return known;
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
    const { since, at, seq, retryAt = 0 } = last(tenant);
    // A sign-up is in no change log, and a restore would bring that account back.
    const hasChanged = seq < tenant.store.log.seq || tenant.accounts.hasNewSince(since);
    return hasChanged ? Math.max(at + every * 1000, retryAt) : undefined;
  },

  /** The other jobs would wait for the alarm to end, so the backup goes on beside it. */
  run(tenant) {
    const { isBusy } = tenant.backups;
    last(tenant).retryAt = Date.now() + (isBusy ? WHILE_BUSY : WATCHDOG);
    if (!isBusy) tenant.ctx.waitUntil(backUp(tenant));
  },
};
