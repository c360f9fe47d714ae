import type { Turn } from "./types.ts";

/** Times work that notes the latency of each of its calls. */
export async function meter(work: (latencies: number[]) => Promise<unknown>): Promise<Turn> {
  const [start, cpuBefore, latencies] = [performance.now(), process.cpuUsage(), [] as number[]];
  await work(latencies);
  const elapsed = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(cpuBefore);
  return { perSecond: latencies.length / elapsed, latencies, generatorCpu: (user + system) / 1e6 / elapsed };
}

/** Keeps callers busy for a time, as `runLoad` keeps connections. Each makes at least one call. */
export function runCallers(callers: number, seconds: number, call: () => Promise<unknown>): Promise<Turn> {
  const end = performance.now() + seconds * 1000;
  const caller = async (latencies: number[]): Promise<void> => {
    do {
      const sentAt = performance.now();
      await call();
      latencies.push(performance.now() - sentAt);
    } while (performance.now() < end);
  };
  return meter((latencies) => Promise.all(Array.from({ length: callers }, () => caller(latencies))));
}
