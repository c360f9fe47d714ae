import type { Run } from "../harness/run.ts";
import type { Endpoint, Json, Scenario } from "../harness/types.ts";

/** Another product, to compare with. */
export interface Peer {
  /** What to install, as `name@version`. The first is the product. */
  packages: string[];
  /** Versions to use in place of those that it asks for. */
  overrides?: Record<string, string>;
  /** The native modules to build. No other install script runs. */
  native: string[];
  /** How it is set up, and what an acknowledged write survives. Printed with its figures. */
  setUp: string;
  /** Starts the copy in `home`, with `--rows` orders whose ids count from 1. */
  start(run: Run, home: string): Promise<RunningPeer>;
}

export interface RunningPeer {
  user: Endpoint;
  scenarios: Record<"read" | "list" | "create", Scenario>;
  /** The nth call through its own SDK, which gives the record. */
  sdk: Record<"read" | "create", (n: number) => Promise<Json>>;
}
