import { createHash } from "node:crypto";
import { failure, type QuartersError } from "@quarters/protocol";
import type { BusinessRule } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Context } from "../context.ts";
import type { Written } from "./after-write.ts";
import { relatedTo } from "./related.ts";

/** What a model is shown for one request. It is some 50,000 tokens. */
const MOST_CHARACTERS = 200_000;

/** Writes that stand or fall together, as a model must see them to judge them. */
export interface Matter {
  /** Names what the verdict depends on: the place in the request, the schema, and the stored records that were seen. */
  key: string;
  rules: BusinessRule[];
  /** Each is a JSON object: `{collection, event, record, previous, related}`. */
  changes: string[];
}

/**
 * Lets a model judge writes, though a transaction cannot wait for one. The request is run and undone, which shows what
 * it would write; the model judges that; and the request is run again with the verdicts. It commits only if it meets
 * the same stored records, and otherwise leaves new matters pending.
 */
export class Docket {
  /** Null allows a matter. */
  readonly verdicts = new Map<string, QuartersError | null>();
  /** The matters of the last run that have no verdict. */
  pending: Matter[] = [];
  /** Those that only advisory rules cover, and which wait for nothing. */
  advisory: Matter[] = [];
  #since = 0;
  #position = 0;
  #characters = 0;
  #rules = new Set<BusinessRule>();
  #changes: string[] = [];
  #seen: unknown[] = [];

  /** Starts a run. Rows written after `seq` are the request's own doing, and differ from run to run in ids and times. */
  begin(seq: number): void {
    [this.#since, this.#position, this.#characters, this.pending, this.advisory] = [seq, 0, 0, [], []];
  }

  /** Runs writes that stand or fall together, inside their transaction, and holds them to their verdict. */
  hear<Result>(context: Context, work: () => Result): Result {
    [this.#rules, this.#changes, this.#seen] = [new Set(), [], [this.#position++, context.catalog.version]];
    const result = work();
    if (this.#changes.length === 0) return result;
    const key = createHash("sha256").update(JSON.stringify(this.#seen)).digest("base64");
    const binding = [...this.#rules].filter(({ advisory }) => !advisory);
    const advisory = [...this.#rules].filter((rule) => rule.advisory);
    const verdict = binding.length === 0 ? null : this.verdicts.get(key);
    if (verdict) throw verdict;
    if (verdict === undefined) this.pending.push({ key, rules: binding, changes: this.#changes });
    if (advisory.length > 0) this.advisory.push({ key, rules: advisory, changes: this.#changes });
    return result;
  }

  note(context: Context, { event, row, before }: Written, rules: BusinessRule[]): void {
    const related = relatedTo(context, row);
    const { collection } = row.table.entity;
    const [record, previous] = [event === "delete" ? "null" : row.toJson(), before?.toJson() ?? "null"];
    const change = `{"collection":"${collection}","event":"${event}","record":${record},"previous":${previous},"related":${related.json}}`;
    if (this.#characters + change.length > MOST_CHARACTERS) {
      if (rules.every(({ advisory }) => advisory)) return;
      throw failure(
        "too_large",
        `A model judges at most ${MOST_CHARACTERS} characters of records at once. Write less in one request`,
      );
    }
    this.#characters += change.length;
    const stored = [before, ...related.rows].filter((seen): seen is StoredRow => !!seen && seen.seq <= this.#since);
    this.#seen.push([collection, event, stored.map(({ seq }) => seq)]);
    this.#changes.push(change);
    for (const rule of rules) this.#rules.add(rule);
  }
}
