import { raw, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { Job } from "../core/scheduler.ts";
import { SYSTEM } from "../core/writer.ts";
import type { FunctionLog } from "../logs/function-log.ts";
import type { TenantSettings } from "../settings/settings.ts";
import type { Backups } from "./backups.ts";

/** While a backup runs, the alarm stays this far ahead, to start it again should the object be reset. */
const WATCHDOG = 600_000;
const WHILE_BUSY = 30_000;
const AFTER_FAILURE = 300_000;
/** Stands for a backup's `seq` once an account has changed, which no change log shows. It is below every real one. */
const OUTDATED = -1;

/** When the last scheduled backup ended and what it showed, or when to try again after a failure. */
interface LastBackup {
  at: number;
  seq: number;
  retryAt?: number;
}

interface Deps extends Pick<Core, "database" | "store" | "writer" | "scheduler" | "waitUntil"> {
  backups: Backups;
  settings: TenantSettings;
  log: FunctionLog;
}

/** Scheduled backups. A branch that has not changed since its last needs none, and so sets no alarm. */
export class BackupJob implements Job {
  readonly #deps: Deps;
  #cached: LastBackup | undefined;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Makes the next backup due. One that is under way may have read the changed data already, so it is marked too. */
  markOutdated(): void {
    const { database, scheduler } = this.#deps;
    database.run(sql`UPDATE _backups SET seq = ${OUTDATED} WHERE kind = 'scheduled' AND seq IS NOT ${OUTDATED}`);
    this.#last().seq = OUTDATED;
    scheduler.notify();
  }

  dueAt(): number | undefined {
    const { settings, store } = this.#deps;
    const { every } = settings.current.backups;
    if (every === null) return undefined;
    const { at, seq, retryAt = 0 } = this.#last();
    return seq < store.log.seq ? Math.max(at + every * 1000, retryAt) : undefined;
  }

  /** The other jobs would wait for the alarm to end, so the backup goes on beside it. */
  run(): void {
    const { backups, waitUntil } = this.#deps;
    this.#last().retryAt = Date.now() + (backups.isBusy ? WHILE_BUSY : WATCHDOG);
    if (!backups.isBusy) waitUntil(this.#backUp());
  }

  #last(): LastBackup {
    if (!this.#cached) {
      const newest = raw(
        "SELECT until, seq FROM _backups WHERE kind = 'scheduled' AND until IS NOT NULL ORDER BY id DESC LIMIT 1",
      );
      const [at, seq] = this.#deps.database.first<[number, number]>(newest) ?? [0, OUTDATED];
      this.#cached = { at, seq };
    }
    return this.#cached;
  }

  async #backUp(): Promise<void> {
    const { backups, settings, writer, scheduler, log } = this.#deps;
    try {
      await backups.take(SYSTEM, "scheduled");
      this.#cached = undefined;
      const scheduled = backups.list().filter(({ kind }) => kind === "scheduled");
      for (const { id } of scheduled.slice(settings.current.backups.keep)) await backups.remove(SYSTEM, id);
    } catch (error) {
      if (writer.isClosed) return;
      this.#last().retryAt = Date.now() + AFTER_FAILURE;
      log.warn("backup", `A scheduled backup failed: ${(error as Error).message}`);
    }
    scheduler.notify();
  }
}
