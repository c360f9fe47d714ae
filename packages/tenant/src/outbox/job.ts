import type { Core } from "../core/core.ts";
import type { Job } from "../core/scheduler.ts";
import { SYSTEM } from "../core/writer.ts";
import type { Outbox, QueuedWork, Work } from "./outbox.ts";

const AT_ONCE = 200;

/** How one kind of work is done. Work whose handler throws is tried again later. */
export type WorkHandler<Own extends Work> =
  /**
   * In the transaction that removes it from the outbox, so exactly once. It gives the share of a turn that it has used:
   * once the shares add up to 1, waiting requests go first.
   */
  | { runOnce(work: Own): number }
  /** Before it is removed from the outbox, so a crash repeats it. */
  | { runAtLeastOnce(work: Own): unknown };

interface Deps extends Pick<Core, "writer"> {
  outbox: Outbox;
  handlers: Record<Work["kind"], WorkHandler<never>>;
}

export function outboxJob({ outbox, writer, handlers }: Deps): Job {
  async function handle({ id, work }: QueuedWork): Promise<number> {
    const handler = handlers[work.kind] as WorkHandler<Work>;
    if ("runOnce" in handler) {
      return writer.write(SYSTEM, () => {
        outbox.remove(id);
        return handler.runOnce(work);
      });
    }
    await handler.runAtLeastOnce(work);
    writer.write(SYSTEM, () => outbox.remove(id));
    return 0;
  }

  async function run(): Promise<void> {
    for (let count = 0, used = 0; count < AT_ONCE && used < 1; count++) {
      const queued = outbox.next();
      if (!queued) return;
      try {
        used += await handle(queued);
      } catch (error) {
        // It may have run until a limit stopped it.
        used++;
        writer.write(SYSTEM, () => outbox.postpone(queued, (error as Error).message));
      }
    }
  }

  return { dueAt: () => outbox.dueAt, run };
}
