// ProxyFetchDO alone, with nothing of Quarters in front of it.
import { ProxyFetchDO, type ProxyFetchQueueMessage } from "../../packages/proxy-fetch/src/index.ts";

const DAY = 86_400_000;
const TRIM_EVERY = 100;

const message = (lane: string): ProxyFetchQueueMessage => ({
  reqId: crypto.randomUUID(),
  request: { url: "https://hooks.invalid/", method: "POST", body: "x".repeat(200) },
  options: { retryDelay: DAY, maxRetryDelay: DAY },
  lane,
});

export class BenchQueue extends ProxyFetchDO {
  #added = 0;

  /** Nothing is sent: the first of each lane fails here and waits for its retry, with the rest behind it. */
  protected override prepare(): never {
    throw new Error("Held back");
  }

  async seed(count: number): Promise<void> {
    await this.enqueue(Array.from({ length: count }, (_, n) => message(`waiting-${n % 10}`)));
  }

  /** Cancels what it added every so often, or the short queue would not stay short. That cost is in the rate. */
  async add(): Promise<void> {
    await this.enqueue(message("timed"));
    if (++this.#added % TRIM_EVERY === 0) await this.cancelLane("timed");
  }
}

export default {
  async fetch(request, env): Promise<Response> {
    const { name, seed } = await request.json<{ name: string; seed?: number }>();
    const queue = env.QUEUE.getByName(name);
    await (seed ? queue.seed(seed) : queue.add());
    return Response.json({});
  },
} satisfies ExportedHandler<{ QUEUE: DurableObjectNamespace<BenchQueue> }>;
