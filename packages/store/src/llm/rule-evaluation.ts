import { createHash, type Hash } from "node:crypto";
import { failure, type QuartersError } from "@quarters/protocol";
import type { BusinessRule } from "@quarters/schema";
import type { StoredRow } from "../catalog/row.ts";
import type { Context } from "../request/context.ts";
import type { RuleEvaluator, WriteEvent } from "../request/logic.ts";
import { loadRelated } from "./related.ts";
import { withoutPasswords } from "./without-passwords.ts";

/** The most text sent to the model for one request: about 50,000 tokens. */
const MAX_CHARACTERS = 200_000;

const GENERATED_ID = /"(?:[0-9A-Z]{26}|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})"/g;
const TIME = /\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g;

/** A group of writes that commit together, in the form in which the model evaluates them. */
export interface PendingCheck {
  /**
   * A verdict is reused as long as either key is unchanged. Both keys cover the position in the request, the schema
   * version, and the stored records that were read. Hooks may copy in values from any other record, so the first key
   * adds the changes themselves. Hooks may also generate new values on each run, so the second adds only what they read
   * from the database.
   */
  keys: string[];
  rules: BusinessRule[];
  /** Each is a JSON object: `{collection, event, record, previous, related}`. */
  changes: string[];
}

/**
 * Lets a model check writes, although a transaction cannot wait for one. The request is run and rolled back, which
 * shows what it would write; the model evaluates that; and the request is run again with the verdicts. It commits only
 * if it reads the same stored records, and otherwise leaves new checks pending.
 */
export class RuleEvaluation implements RuleEvaluator {
  /** The verdict for each check key: an error that rejects the writes, or null to allow them. */
  readonly verdicts = new Map<string, QuartersError | null>();
  /** The checks from the last run that have no verdict yet. */
  pending: PendingCheck[] = [];
  /** The checks for advisory rules, which do not delay the commit. */
  advisory: PendingCheck[] = [];
  #since = 0;
  #position = 0;
  #characters = 0;
  #rules = new Set<BusinessRule>();
  #changes: string[] = [];
  #rowStates: unknown[] = [];
  #readsHash: Hash = createHash("sha256");
  readonly #started = Date.now();

  /** Starts a run. Rows written after `seq` are the request's own, and their ids and times differ from run to run. */
  begin(seq: number): void {
    [this.#since, this.#position, this.#characters, this.pending, this.advisory] = [seq, 0, 0, [], []];
  }

  /**
   * Runs a group of writes that commit together, inside their transaction, and throws if their verdict is a rejection.
   */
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

  /** Records a result that `ctx.db` returned to a function. */
  recordRead(json: string): void {
    this.#readsHash.update(this.#normalize(json));
  }

  /** Removes what differs between runs regardless of the stored data: generated ids and the current time. */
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
    // A row written by this request gets a new `seq` on each run, but its version still reveals a concurrent write.
    const stateOf = ({ seq, version }: StoredRow): unknown => (seq <= this.#since ? seq : [version]);
    this.#rowStates.push([collection, event, before && stateOf(before), related.rows.map(stateOf)]);
    this.#changes.push(change);
    for (const rule of rules) this.#rules.add(rule);
  }
}
