import { createHash, type Hash } from "node:crypto";
import { failure, type QuartersError } from "@quarters/protocol";
import type { BusinessRule } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Context } from "../request/context.ts";
import type { RuleEvaluator, WriteEvent } from "../request/logic.ts";
import { loadRelated } from "./related.ts";
import { withoutPasswords } from "./without-passwords.ts";

/** What a model is shown for one request. It is some 50,000 tokens. */
const MAX_CHARACTERS = 200_000;

const GENERATED_ID = /"(?:[0-9A-Z]{26}|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"/g;
const TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g;

/** Writes that stand or fall together, as a model must see them to judge them. */
export interface PendingCheck {
  /**
   * A verdict stands while either key is the same. Both name the place in the request, the schema, and the stored records
   * that were seen. Hooks may bring in values from any other record, so one key adds the changes themselves. Hooks may
   * also make up new values on each run, so the other adds only what they were told by the database.
   */
  keys: string[];
  rules: BusinessRule[];
  /** Each is a JSON object: `{collection, event, record, previous, related}`. */
  changes: string[];
}

/**
 * Lets a model judge writes, though a transaction cannot wait for one. The request is run and undone, which shows what
 * it would write; the model judges that; and the request is run again with the verdicts. It commits only if it meets
 * the same stored records, and otherwise leaves new matters pending.
 */
export class RuleEvaluation implements RuleEvaluator {
  /** Null allows a matter. */
  readonly verdicts = new Map<string, QuartersError | null>();
  /** The matters of the last run that have no verdict. */
  pending: PendingCheck[] = [];
  /** Those that only advisory rules cover, and which wait for nothing. */
  advisory: PendingCheck[] = [];
  #since = 0;
  #position = 0;
  #characters = 0;
  #rules = new Set<BusinessRule>();
  #changes: string[] = [];
  #rowStates: unknown[] = [];
  #readsHash: Hash = createHash("sha256");
  readonly #started = Date.now();

  /** Starts a run. Rows written after `seq` are the request's own doing, and differ from run to run in ids and times. */
  begin(seq: number): void {
    [this.#since, this.#position, this.#characters, this.pending, this.advisory] = [seq, 0, 0, [], []];
  }

  /** Runs writes that stand or fall together, inside their transaction, and holds them to their verdict. */
  run<Result>(context: Context, work: () => Result): Result {
    [this.#rules, this.#changes, this.#rowStates] = [new Set(), [], [this.#position++, context.catalog.version]];
    this.#readsHash = createHash("sha256");
    const result = work();
    if (this.#changes.length === 0) return result;
    const changesHash = createHash("sha256").update(this.#normalize(this.#changes.join()));
    const rowStates = JSON.stringify(this.#rowStates);
    const keys = [changesHash, this.#readsHash].map((hash) => hash.update(rowStates).digest("base64"));
    const enforced = [...this.#rules].filter(({ advisory }) => !advisory);
    const advisory = [...this.#rules].filter((rule) => rule.advisory);
    const known = keys.map((key) => this.verdicts.get(key)).find((stored) => stored !== undefined);
    const verdict = enforced.length === 0 ? null : known;
    if (verdict) throw verdict;
    if (verdict === undefined) this.pending.push({ keys, rules: enforced, changes: this.#changes });
    if (advisory.length > 0) this.advisory.push({ keys, rules: advisory, changes: this.#changes });
    return result;
  }

  /** Notes an answer of `ctx.db`. */
  recordRead(json: string): void {
    this.#readsHash.update(this.#normalize(json));
  }

  /** Leaves out what differs from run to run whatever is stored: generated ids, and the present time. */
  #normalize(json: string): string {
    const isDuringRequest = (time: number): boolean => time >= this.#started && time <= Date.now();
    return json.replace(GENERATED_ID, "").replace(TIME, (time) => (isDuringRequest(Date.parse(time)) ? "" : time));
  }

  recordWrite(context: Context, { event, row, before }: WriteEvent, rules: BusinessRule[]): void {
    const related = loadRelated(context, row);
    const { collection } = row.table.entity;
    const record = event === "delete" ? "null" : withoutPasswords(row);
    const previous = before ? withoutPasswords(before) : "null";
    const change = `{"collection":"${collection}","event":"${event}","record":${record},"previous":${previous},"related":${related.json}}`;
    if (this.#characters + change.length > MAX_CHARACTERS) {
      if (rules.every(({ advisory }) => advisory)) return;
      throw failure(
        "too_large",
        `A model judges at most ${MAX_CHARACTERS} characters of records at once. Write less in one request`,
      );
    }
    this.#characters += change.length;
    // A row that this request has written has a new `seq` on each run, but its version still shows another's write.
    const stateOf = ({ seq, version }: StoredRow): unknown => (seq <= this.#since ? seq : [version]);
    this.#rowStates.push([collection, event, before && stateOf(before), related.rows.map(stateOf)]);
    this.#changes.push(change);
    for (const rule of rules) this.#rules.add(rule);
  }
}
