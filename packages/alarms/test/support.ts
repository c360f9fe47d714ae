import { runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { vi } from "vitest";
import { calls, type Jobs, type Plain } from "./worker.ts";

export const { JOBS, PLAIN } = env as { JOBS: DurableObjectNamespace<Jobs>; PLAIN: DurableObjectNamespace<Plain> };

export const until = <T>(check: () => T | Promise<T>) => vi.waitFor(check, { timeout: 40_000, interval: 20 });

/** A fresh object. `stub` makes a new stub each time, as an abort breaks the old one. */
export function newJobs() {
  const id = JOBS.newUniqueId();
  const stub = () => JOBS.get(id);
  const inside = <T>(look: (jobs: Jobs, storage: DurableObjectStorage) => T | Promise<T>) =>
    runInDurableObject(stub(), (jobs: Jobs, { storage }) => look(jobs, storage));
  return {
    stub,
    inside,
    calls: () => calls.get(id.toString()) ?? [],
    alarm: () => inside((_, storage) => storage.getAlarm()),
    tables: () =>
      inside((_, { sql }) => sql.exec("SELECT name FROM sqlite_master WHERE name GLOB '_alarms*'").toArray()),
  };
}
