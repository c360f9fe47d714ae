import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Options } from "./options.ts";
import { messageOf } from "./report.ts";

/** What the parts of one run have in common. */
export interface Run {
  options: Options;
  /** A new, empty folder, deleted at the end. */
  folder(): string;
  /** Makes a thing the first time that any part asks for it, so that a server is started and seeded once. */
  shared<Thing>(make: (run: Run) => Promise<Thing>): Promise<Thing>;
  afterPart(stop: () => unknown): void;
  afterRun(stop: () => unknown): void;
}

/** Measures something, and gives its Markdown. */
export type Part = (run: Run) => Promise<string>;

async function stopAll(stops: (() => unknown)[]): Promise<void> {
  for (const stop of stops.splice(0).reverse()) {
    await Promise.resolve()
      .then(stop)
      .catch((error) => console.error(`Could not clean up: ${messageOf(error)}`));
  }
}

/** Prints each chosen part as soon as it is done, and gives the names of those that failed. */
export async function runParts(parts: Record<string, Part>, options: Options, print = console.log): Promise<string[]> {
  const scratch = mkdtempSync(join(tmpdir(), "quarters-bench-"));
  process.once("exit", () => rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
  const made = new Map<unknown, Promise<unknown>>();
  const partStops: (() => unknown)[] = [];
  const runStops: (() => unknown)[] = [];
  const run: Run = {
    options,
    folder: () => mkdtempSync(join(scratch, "data-")),
    shared(make) {
      if (!made.has(make)) made.set(make, make(run));
      return made.get(make) as ReturnType<typeof make>;
    },
    afterPart: (stop) => partStops.push(stop),
    afterRun: (stop) => runStops.push(stop),
  };
  const failed = [];
  for (const [name, part] of Object.entries(parts).filter(([name]) => options.parts.includes(name))) {
    const start = performance.now();
    let text: string;
    try {
      text = await part(run);
    } catch (error) {
      failed.push(name);
      text = `Failed: ${messageOf(error)}`;
    }
    print(`\n### ${name} (${Math.round((performance.now() - start) / 1000)} s)\n\n${text}`);
    await stopAll(partStops);
  }
  await stopAll(runStops);
  return failed;
}
