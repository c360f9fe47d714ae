// The alarm and lock objects in a bare Worker. A path is /<work>/<entries waiting>/<n>, and each size has its own objects.
import { AlarmDO } from "../../packages/alarms/src/index.ts";
import { LockDO } from "../../packages/lock/src/index.ts";

const DAY = 86_400_000;

export class BenchAlarms extends AlarmDO {
  remind(): void {}

  async fill(start: number, end: number): Promise<void> {
    for (let n = start; n < end; n++) await this.schedule(86_400 + n, "remind", { n }, { id: `waiting-${n}` });
  }
}

export class BenchLocks extends LockDO {
  async fill(start: number, end: number): Promise<void> {
    for (let n = start; n < end; n++) await this.acquire(`waiting-${n}`, { ttl: DAY });
  }
}

interface Env {
  ALARMS: DurableObjectNamespace<BenchAlarms>;
  LOCKS: DurableObjectNamespace<BenchLocks>;
}

/** Whether the objects answered as they should. Every kind of work but `fill` leaves the size as it was. */
async function perform(env: Env, work: string | undefined, size: number, n: number): Promise<boolean> {
  const alarms = env.ALARMS.getByName(`${size}`);
  const locks = env.LOCKS.getByName(`${size}`);
  const waiting = `waiting-${(n * 7919) % size}`;
  switch (work) {
    case "fill": {
      const end = Math.min(n + 1000, size);
      await Promise.all([alarms.fill(n, end), locks.fill(n, end)]);
      return true;
    }
    case "schedule-cancel":
      return alarms.cancelSchedule((await alarms.schedule(172_800, "remind", { n })).id);
    case "get-schedule":
      return (await alarms.getSchedule(waiting))?.id === waiting;
    case "acquire-release":
    case "hand-over": {
      const name = work === "hand-over" ? "contended" : `free-${n}`;
      const result = await locks.acquire(name, { ttl: DAY, wait: 20_000 });
      return result.success && (await locks.release(name, result.lease)).success;
    }
    case "is-locked":
      return locks.isLocked(waiting);
    default:
      return false;
  }
}

export default {
  async fetch(request, env): Promise<Response> {
    const [, work, size, n] = new URL(request.url).pathname.split("/");
    const right = await perform(env, work, Number(size), Number(n));
    return Response.json({ right }, { status: right ? 200 : 500 });
  },
} satisfies ExportedHandler<Env>;
