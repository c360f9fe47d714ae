export interface HttpRequest {
  method: "GET" | "POST" | "PUT";
  path: string;
  body?: unknown;
}

export interface Endpoint {
  url: string;
  /** Sent with every request. */
  headers: Record<string, string>;
}

/** A server under test. */
export interface Target {
  name: string;
  /** Starts it with its state in the folder `data`. */
  start(data: string): Promise<RunningTarget>;
}

export interface RunningTarget {
  /** Stores the rows, and gives the way to reach them. */
  seed(rows: number): Promise<Endpoint>;
  /** The same for the tenant of `catalog.ts`, which the floor does not have. */
  seedCatalog?(rows: number): Promise<Endpoint>;
  stop(): Promise<void>;
}

/** One kind of work. */
export interface Scenario {
  name: string;
  /** The nth request, to a server that holds `rows` rows. */
  request(n: number, rows: number): HttpRequest;
  /** Whether this is the right answer to request 0, so that a fast wrong one cannot pass. */
  check(answer: Record<string, unknown>): boolean;
}
