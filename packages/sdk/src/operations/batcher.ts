import { LIMITS, type OperationResult, type Problem, QuartersError } from "@quarters/protocol";
import { unlessAborted } from "../http/abort.ts";
import { clientFailure } from "../http/errors.ts";
import { isPassing } from "../http/retry.ts";
import type { Transport } from "../http/transport.ts";
import type { Call } from "./call.ts";
import { completeReplay } from "./replay.ts";

/** With this many requests under way, new calls wait for one to end. Callers that are out of step thus fall in step. */
const BUSY = 2;
/** Milliseconds after which they go anyway, so that a slow request holds up no others. */
const MAX_WAIT = 10;
/** Turns of the microtask queue without a new call that end a tick. Callers sit behind different numbers of `await`s. */
const QUIET_TURNS = 16;
/** A character takes up to three bytes. */
const MAX_CHARACTERS = LIMITS.batchBytes / 4;

interface Waiting {
  call: Call;
  resolve(body: unknown): void;
  reject(error: unknown): void;
}

/** Sends the calls of one tick as one batch that is not atomic, and a lone call as a plain request. */
export class Batcher {
  readonly #transport: Transport;
  #queue: Waiting[] = [];
  #underWay = 0;
  #isGathering = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(transport: Transport) {
    this.#transport = transport;
  }

  send(call: Call): Promise<unknown> {
    const answer = new Promise((resolve, reject) => this.#queue.push({ call, resolve, reject }));
    if (!this.#isGathering) void this.#gather();
    return unlessAborted(answer, call.options.signal);
  }

  async #gather(): Promise<void> {
    this.#isGathering = true;
    for (let quiet = 0; quiet < QUIET_TURNS && this.#queue.length < LIMITS.batchOperations; quiet++) {
      const { length } = this.#queue;
      await undefined;
      if (this.#queue.length > length) quiet = 0;
    }
    this.#isGathering = false;
    if (this.#underWay < BUSY) this.#flush();
    else if (this.#queue.length > 0) this.#timer ??= setTimeout(() => this.#flush(), MAX_WAIT);
  }

  #flush(): void {
    if (this.#timer !== undefined) clearTimeout(this.#timer);
    this.#timer = undefined;
    const queue = this.#queue.filter(({ call }) => !call.options.signal?.aborted);
    this.#queue = [];
    let [group, texts, characters]: [Waiting[], string[], number] = [[], [], 0];
    for (const waiting of queue) {
      try {
        const text = queue.length > 1 ? waiting.call.toText() : "";
        characters += text.length;
        texts.push(text);
        group.push(waiting);
      } catch (error) {
        waiting.reject(error);
      }
      if (group.length === LIMITS.batchOperations || characters > MAX_CHARACTERS) {
        void this.#dispatch(group, texts);
        [group, texts, characters] = [[], [], 0];
      }
    }
    if (group.length > 0) void this.#dispatch(group, texts);
  }

  async #dispatch(group: Waiting[], texts: string[]): Promise<void> {
    this.#underWay++;
    await (group.length > 1 ? this.#together(group, texts) : this.#alone(group[0] as Waiting));
    this.#underWay--;
    if (!this.#isGathering && this.#queue.length > 0) void this.#gather();
  }

  #alone({ call, resolve, reject }: Waiting): Promise<void> {
    return call.sendAlone(this.#transport).then(resolve, reject);
  }

  async #together(group: Waiting[], texts: string[]): Promise<void> {
    const apart = (waiting: Waiting): void => {
      waiting.call.mayBeReplay = true;
      void this.#alone(waiting);
    };
    try {
      const json = `{"atomic":false,"operations":[${texts.join(",")}]}`;
      const answer = await this.#transport.request({ method: "POST", path: "/batch", json, repeatable: true });
      const results = (answer.body as { results?: OperationResult[] } | null)?.results;
      if (results?.length !== group.length) throw clientFailure("bad_response", "The batch's results are missing");
      if (answer.wasRepeated || group.some(({ call }) => call.mayBeReplay)) {
        const operations = group.map(({ call }) => call.operation);
        await completeReplay(this.#transport, operations, results, {});
      }
      for (const [at, waiting] of group.entries()) {
        const { status, body } = results[at] as OperationResult;
        const error = status < 400 ? undefined : new QuartersError(body as Problem);
        if (!error) waiting.resolve(body);
        // A 413 may be the batch's and not the call's: its answers, or its passwords, were too many together.
        else if (status === 413 || isPassing(error)) apart(waiting);
        else waiting.reject(error);
      }
    } catch (error) {
      for (const waiting of group) {
        if ((error as QuartersError).status === 413) apart(waiting);
        else waiting.reject(error);
      }
    }
  }
}
