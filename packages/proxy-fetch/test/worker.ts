import { DurableObject } from "cloudflare:workers";
import {
  DEFAULT_LIMITS,
  ProxyFetchDO,
  type ProxyFetchHandlerItem,
  type ProxyFetchQueueMessage,
  type ProxyFetchRequest,
  refusalOf,
} from "../src/index.ts";

export { ProxyFetchDO };

/** Tests share the Worker's isolate, and put their handlers here by object id. */
export const handlers = new Map<string, (item: ProxyFetchHandlerItem) => unknown>();

export class Caller extends DurableObject {
  async take(item: ProxyFetchHandlerItem): Promise<void> {
    await handlers.get(this.ctx.id.toString())?.(item);
  }
}

/** Uses all that a subclass can change. */
export class StrictQueue extends ProxyFetchDO {
  protected override limits = {
    ...DEFAULT_LIMITS,
    queueLength: 5,
    deadLetters: 3,
    callbackRetries: 2,
    callbackRetryDelay: 5,
  };
  #attempts = 0;

  protected override async prepare({ request }: ProxyFetchQueueMessage): Promise<ProxyFetchRequest> {
    return { ...request, headers: [...(request.headers ?? []), ["attempt", String(++this.#attempts)]] };
  }

  protected override refusalOf(url: string): string | undefined {
    return refusalOf(url);
  }
}

export default {};
