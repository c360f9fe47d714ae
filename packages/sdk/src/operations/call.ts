import { LIMITS, type Operation } from "@quarters/protocol";
import { stringify } from "../http/json.ts";
import type { ApiRequest, Transport } from "../http/transport.ts";
import { newKey } from "./key.ts";
import { completeReplay } from "./replay.ts";
import { isRead, restRequest } from "./rest.ts";
import type { WriteOptions } from "./send.ts";

/** Past this many characters a body may be over a request's limit, and sharing a request would save nothing. */
const MAX_SHARED = LIMITS.recordBytes / 2;

/** One operation, checked and written down when it is made, so that it can go alone or in a batch. */
export class Call {
  readonly operation: Operation;
  readonly options: WriteOptions;
  /** True when the server may have seen its key before. */
  mayBeReplay: boolean;
  readonly #request: ApiRequest;
  readonly #key: string | undefined;

  constructor(operation: Operation, options: WriteOptions) {
    const { body, ...request } = restRequest(operation);
    this.operation = operation;
    this.options = options;
    this.mayBeReplay = !!operation.idempotencyKey;
    this.#request = { ...request, json: body === undefined ? body : stringify(body) };
    this.#key = isRead(operation) ? undefined : (operation.idempotencyKey ?? newKey());
  }

  get travelsAlone(): boolean {
    const { fence, timeout } = this.options;
    return !!fence || timeout !== undefined || (this.#request.json?.length ?? 0) > MAX_SHARED;
  }

  /** As an entry of a batch. */
  toText(): string {
    const { op, collection, id, onConflict } = this.operation;
    const { json, params, version } = this.#request;
    const head = stringify({
      op,
      collection,
      id: id?.toString(),
      version,
      onConflict,
      query: op === "get" ? (params ?? undefined) : undefined,
      idempotencyKey: this.#key,
    });
    return json ? `${head.slice(0, -1)},"${isRead(this.operation) ? "query" : "data"}":${json}}` : head;
  }

  /** Sends it as a REST request, and gives the body of the answer. */
  async sendAlone(transport: Transport): Promise<unknown> {
    const { signal, timeout, fence } = this.options;
    const headers = this.#key === undefined ? undefined : { "idempotency-key": this.#key };
    const answer = await transport.request({ ...this.#request, signal, timeout, fence, headers, repeatable: true });
    const result = { status: 200, body: answer.body };
    if (answer.wasRepeated || this.mayBeReplay) {
      await completeReplay(transport, [this.operation], [result], { signal, timeout });
    }
    return result.body;
  }
}
