import type { AiUsage, IntegrationUsage, UsageReport } from "@quarters/protocol";
import { countChanges, type Database, raw, sql } from "@quarters/store";
import { type ArchiveFile, type ArchiveSource, RETENTION } from "../archives/archives.ts";
import { type RouteCommands, routeCommands, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import { SYSTEM } from "../core/writer.ts";
import { Counters, type Tally, type Tracker } from "./counters.ts";
import { reportOf } from "./report.ts";

export const USAGE_TABLES_V1 = `
CREATE TABLE _usage (hour INTEGER PRIMARY KEY, counters TEXT NOT NULL) STRICT;
CREATE TABLE _usage_flush (only INTEGER PRIMARY KEY, flushed_at INTEGER NOT NULL, seq INTEGER NOT NULL) STRICT;
INSERT INTO _usage_flush VALUES (1, unixepoch() * 1000, 0);`;

const HOUR = 3_600_000;
const DAY = 24 * HOUR;
const FLUSH_INTERVAL = 60_000;

function hourOf(time: number): number {
  return time - (time % HOUR);
}

function countersOf(hours: Map<number, Counters>, hour: number): Counters {
  if (!hours.has(hour)) hours.set(hour, new Counters());
  return hours.get(hour) as Counters;
}

type Deps = Pick<Core, "identity" | "database" | "store" | "writer">;

/**
 * Counts what a tenant uses, in memory, and stores it as one row for each hour.
 *
 * An alarm or a timer would keep an idle tenant billed, so the counts are stored by whatever runs first once a minute
 * has passed. That minute runs from the last stored flush and not from waking, or a tenant that is evicted between
 * its rare requests would never store any.
 */
export class Usage {
  readonly #deps: Deps;
  #pending = new Map<number, Counters>();
  #flushedAt: number;
  /** Changes are counted from the log, which an eviction cannot lose. Those up to this one have been. */
  #countedSeq: number;
  #isUrgent = false;

  constructor(deps: Deps) {
    this.#deps = deps;
    const state = deps.database.first(raw("SELECT flushed_at, seq FROM _usage_flush"));
    [this.#flushedAt, this.#countedSeq] = state as [number, number];
  }

  countCall(route: string, status: number, milliseconds: number): void {
    const taken = Math.max(0, milliseconds);
    this.#add("api", `${status}\n${route}`, [1, taken, taken, 0, 0]);
  }

  /** Tokens cost money and their calls are slow anyway, so they are stored before the answer leaves. */
  countModel(call: AiUsage): void {
    const { status = "success", provider, model, executionType = "llm", userId = "", durationMs = 0 } = call;
    const key = [status, provider, model, executionType, userId].map((label) => label.replaceAll("\n", " ")).join("\n");
    this.#add("ai", key, [1, durationMs, durationMs, call.promptTokens, call.completionTokens]);
    this.flushSoon();
  }

  countIntegration({ status = "success", integrationType, action, durationMs = 0 }: IntegrationUsage): void {
    this.#add("integrations", `${status}\n${integrationType}\n${action}`, [1, durationMs, durationMs, 0, 0]);
  }

  /** Has the next {@link flushIfDue} store the counts, whatever the time. */
  flushSoon(): void {
    this.#isUrgent = true;
  }

  /** Stores the counts if it is time, and tells whether it did. */
  flushIfDue(): boolean {
    if (this.#pending.size === 0 || (!this.#isUrgent && Date.now() - this.#flushedAt < FLUSH_INTERVAL)) return false;
    const { identity, database, store, writer } = this.#deps;
    [this.#flushedAt, this.#isUrgent] = [Date.now(), false];
    try {
      writer.write(SYSTEM, () => {
        for (const [hour, counters] of this.#unflushed()) {
          const json = JSON.stringify(this.#stored(hour).addAll(counters));
          database.run(sql`INSERT OR REPLACE INTO _usage VALUES (${hour}, ${json})`);
        }
        database.run(sql`UPDATE _usage_flush SET flushed_at = ${this.#flushedAt}, seq = ${store.log.seq}`);
      });
    } catch (error) {
      // A full database must still answer reads.
      console.error(`The usage of ${identity.id}/${identity.branch} could not be stored:`, error);
      return false;
    }
    [this.#pending, this.#countedSeq] = [new Map(), store.log.seq];
    return true;
  }

  /** The present hour and those before it, with what is not stored yet. */
  recent(hours: number): UsageReport {
    const now = Date.now();
    return this.between(hourOf(now) - (hours - 1) * HOUR, now);
  }

  /** The hours that start from `from` up to `to`. */
  between(from: number, to: number): UsageReport {
    return reportOf(from, to, this.#hours(from, to));
  }

  *#hours(from: number, to: number): Generator<[number, Counters]> {
    const unflushed = this.#unflushed();
    const stored = this.#deps.database.rows<[number]>(
      sql`SELECT hour FROM _usage WHERE hour BETWEEN ${from} AND ${to}`,
    );
    const hours = new Set([...[...stored].flat(), ...unflushed.keys()]);
    for (const hour of [...hours].sort((a, b) => a - b)) {
      if (hour >= from && hour <= to) yield [hour, this.#stored(hour).addAll(countersOf(unflushed, hour))];
    }
  }

  #add(tracker: Tracker, key: string, tally: Tally): void {
    countersOf(this.#pending, hourOf(Date.now())).add(tracker, key, tally);
  }

  #stored(hour: number): Counters {
    return Counters.parse(
      this.#deps.database.value<string>(sql`SELECT counters FROM _usage WHERE hour = ${hour}`) ?? "[]",
    );
  }

  #unflushed(): Map<number, Counters> {
    const hours = new Map([...this.#pending].map(([hour, counters]) => [hour, new Counters().addAll(counters)]));
    for (const [hour, collection, type, count] of countChanges(this.#deps.store, this.#countedSeq, HOUR)) {
      countersOf(hours, hour).add("changes", `${type}\n${collection}`, [count, 0, 0, 0, 0]);
    }
    return hours;
  }
}

/** Archives each day's usage as one file. */
export function usageArchive(database: Database, usage: Usage): ArchiveSource {
  const next = (): ArchiveFile | undefined => {
    const oldest = database.value<number | null>(raw("SELECT min(hour) FROM _usage")) ?? Date.now();
    const from = oldest - (oldest % DAY);
    const to = from + DAY - 1;
    if (to >= Date.now() - RETENTION) return undefined;
    const name = `usage-${new Date(from).toISOString().slice(0, 10)}.json`;
    const prune = (): void => void database.run(sql`DELETE FROM _usage WHERE hour <= ${to}`);
    return { name, position: from, from, to, json: JSON.stringify(usage.between(from, to)), prune };
  };
  return { kind: "usage", next };
}

export type UsageCommands = RouteCommands<"usage.get" | "usage.ai" | "usage.integrations">;

export function usageCommands(usage: Usage): UsageCommands {
  return routeCommands({
    "usage.get": ({ hours }) => usage.recent(hours),

    "usage.ai": ({ body }) => {
      for (const call of body()) usage.countModel(call);
      return SUCCESS;
    },

    "usage.integrations": ({ body }) => {
      for (const call of body()) usage.countIntegration(call);
      usage.flushSoon();
      return SUCCESS;
    },
  });
}
