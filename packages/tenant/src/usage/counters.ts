export type Tracker = "api" | "ai" | "integrations" | "changes";

/** What has been counted under one set of labels. It is stored as it is, so members are only ever added. */
export type Tally = [count: number, totalMs: number, maxMs: number, promptTokens: number, completionTokens: number];

/** Sets of labels that one tracker tells apart. Callers choose labels, and memory must not grow with them. */
const MAX_KEYS = 500;

/** The counts of a span of time. A key is an outcome and then labels, with a line feed between each two. */
export class Counters {
  readonly #trackers: Record<Tracker, Map<string, Tally>> = {
    api: new Map(),
    ai: new Map(),
    integrations: new Map(),
    changes: new Map(),
  };

  static parse(json: string): Counters {
    const counters = new Counters();
    for (const [tracker, key, tally] of JSON.parse(json) as [Tracker, string, Tally][])
      counters.add(tracker, key, tally);
    return counters;
  }

  add(tracker: Tracker, key: string, tally: Tally): void {
    const tallies = this.#trackers[tracker];
    const kept = tallies.size < MAX_KEYS || tallies.has(key) ? key : key.replace(/\n[^\n]*/g, "\n(other)");
    const sum = tallies.get(kept);
    if (!sum) {
      tallies.set(kept, [...tally]);
      return;
    }
    sum[0] += tally[0];
    sum[1] += tally[1];
    sum[2] = Math.max(sum[2], tally[2]);
    sum[3] += tally[3];
    sum[4] += tally[4];
  }

  addAll(other: Counters): this {
    for (const [tracker, key, tally] of other.toJSON()) this.add(tracker, key, tally);
    return this;
  }

  /** A tracker's outcomes and labels with their tallies, the busiest first. */
  rows(tracker: Tracker): [labels: string[], tally: Tally][] {
    return [...this.#trackers[tracker]]
      .sort((a, b) => b[1][0] - a[1][0])
      .map(([key, tally]) => [key.split("\n"), tally]);
  }

  toJSON(): [Tracker, string, Tally][] {
    return Object.entries(this.#trackers).flatMap(([tracker, tallies]) =>
      [...tallies].map(([key, tally]): [Tracker, string, Tally] => [tracker as Tracker, key, tally]),
    );
  }
}
