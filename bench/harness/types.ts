export type Json = Record<string, unknown>;

export interface HttpRequest {
  method: "GET" | "POST" | "PUT" | "PATCH";
  path: string;
  body?: unknown;
  /** Sent as well as the endpoint's. */
  headers?: Record<string, string>;
}

export interface Endpoint {
  url: string;
  /** Sent with every request. */
  headers: Record<string, string>;
}

/** One kind of request. */
export interface Scenario {
  request(n: number): HttpRequest;
  /** Whether this is the right answer to request 0, so that a fast wrong one cannot pass. */
  check(answer: Json): boolean;
}

export interface Turn {
  perSecond: number;
  /** Of every request, in milliseconds. */
  latencies: number[];
  /** The share of one core that the generator used. Near 1, it is the limit and not the server. */
  generatorCpu: number;
}

/** One of those who take turns at a piece of work. */
export interface Contender {
  name: string;
  /** Another product. Its failure is reported, and the rest go on. */
  isPeer?: boolean;
  /** Throws unless it does the work correctly. */
  verify?(): Promise<void>;
  turn(seconds: number): Promise<Turn>;
}

export interface Result {
  name: string;
  isPeer?: boolean;
  turns: Turn[];
  failure?: string;
}
