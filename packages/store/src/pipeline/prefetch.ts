import { QuartersError } from "@quarters/protocol";
import { isObject } from "@quarters/schema";
import { requireRoute } from "../access/guards.ts";
import { getRecords } from "../query/get.ts";
import type { Answer, Context } from "../request/context.ts";

const MAX_BATCH_SIZE = 64;
/** Larger records gain nothing from prefetching, and many of them would be in memory at once. */
const MAX_CHARACTERS = 16_000;

interface PlainGet {
  collection: string;
  id: string;
}

function isPlainGet(operation: unknown): operation is PlainGet {
  if (!isObject(operation) || operation.op !== "get" || Object.keys(operation).length !== 3) return false;
  return typeof operation.collection === "string" && typeof operation.id === "string";
}

/**
 * Reads a batch's consecutive gets on one collection with a single statement, because starting a statement costs more
 * than reading a record. No write comes between them, so each result is the same as if it ran alone. Anything not
 * answered here, such as a missing record, is executed normally.
 */
export class GetPrefetcher {
  readonly #context: Context;
  readonly #operations: unknown[];
  readonly #answers = new Map<number, Answer>();
  /** The index of the first operation that has not been examined. */
  #reached = 0;

  constructor(context: Context, operations: unknown[]) {
    this.#context = context;
    this.#operations = operations;
  }

  /** Must be called in order, and only after the preceding operations have run. */
  answerAt(index: number): Answer | undefined {
    if (index >= this.#reached) this.#read(index);
    return this.#answers.get(index);
  }

  #read(start: number): void {
    const first = this.#operations[start];
    if (!isPlainGet(first)) return;
    const ids: string[] = [];
    for (const next of this.#operations.slice(start, start + MAX_BATCH_SIZE)) {
      if (!isPlainGet(next) || next.collection !== first.collection) break;
      ids.push(next.id);
    }
    this.#reached = start + ids.length;
    if (ids.length === 1) return;
    try {
      const table = this.#context.catalog.collection(first.collection);
      requireRoute(table, "read");
      for (const [at, answer] of getRecords(this.#context, table, ids)) {
        if (answer.body.length <= MAX_CHARACTERS) this.#answers.set(start + at, answer);
        else this.#reached = Number.POSITIVE_INFINITY;
      }
    } catch (error) {
      if (!(error instanceof QuartersError)) throw error;
    }
  }
}
