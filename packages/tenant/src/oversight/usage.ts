import type { AiUsage, IntegrationUsage, UsageReport } from "@quarters/protocol";
import { countChanges, raw, sql } from "@quarters/store";
import type { Tenant } from "../tenant.ts";
import { Counters, type Tally, type Tracker } from "./counters.ts";
import { reportOf } from "./report.ts";

export const HOUR = 3_600_000;
const FLUSH_INTERVAL = 60_000;

function hourOf(time: number): number {
  return time - (time % HOUR);
}

function countersOf(hours: Map<number, Counters>, hour: number): Counters {
  if (!hours.has(hour)) hours.set(hour, new Counters());
  return hours.get(hour) as Counters;
}

/**
 * Counts what a tenant uses, in memory, and stores it as one row for each hour.
 *
 * An alarm or a timer would keep an idle tenant billed, so the counts are stored by whatever runs first once a minute
 * has passed. That minute runs from the last stored flush and not from waking, or a tenant that is evicted between
 * its rare requests would never store any.
 */
export class Usage {
  readonly #tenant: Tenant;
  #pending = new Map<number, Counters>();
  #flushedAt: number;
  /** Changes are counted from the log, which an eviction cannot lose. Those up to this one have been. */
  #countedSeq: number;
  #isUrgent = false;

  constructor(tenant: Tenant) {
    this.#tenant = tenant;
    const state = tenant.database.first(raw("SELECT flushed_at, seq FROM _usage_flush"));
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

  /** Has the next {@link settle} store the counts, whatever the time. */
  flushSoon(): void {
    this.#isUrgent = true;
  }

  /** Stores the counts if it is time, and tells whether it did. */
  settle(): boolean {
    if (this.#pending.size === 0 || (!this.#isUrgent && Date.now() - this.#flushedAt < FLUSH_INTERVAL)) return false;
    const { database, store } = this.#tenant;
    [this.#flushedAt, this.#isUrgent] = [Date.now(), false];
    try {
      database.transaction(() => {
        for (const [hour, counters] of this.#unflushed()) {
          const json = JSON.stringify(this.#stored(hour).addAll(counters));
          database.run(sql`INSERT OR REPLACE INTO _usage VALUES (${hour}, ${json})`);
        }
        database.run(sql`UPDATE _usage_flush SET flushed_at = ${this.#flushedAt}, seq = ${store.log.seq}`);
      });
    } catch (error) {
      // A full database must still answer reads.
      console.error(`The usage of ${this.#tenant.id}/${this.#tenant.branch} could not be stored:`, error);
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
    const stored = this.#tenant.database.rows<[number]>(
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
      this.#tenant.database.value<string>(sql`SELECT counters FROM _usage WHERE hour = ${hour}`) ?? "[]",
    );
  }

  #unflushed(): Map<number, Counters> {
    const hours = new Map([...this.#pending].map(([hour, counters]) => [hour, new Counters().addAll(counters)]));
    for (const [hour, collection, type, count] of countChanges(this.#tenant.store, this.#countedSeq, HOUR)) {
      countersOf(hours, hour).add("changes", `${type}\n${collection}`, [count, 0, 0, 0, 0]);
    }
    return hours;
  }
}
