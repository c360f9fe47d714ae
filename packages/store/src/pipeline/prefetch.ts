import { QuartersError } from "@quarters/protocol";
import { isObject } from "@quarters/schema";
import { requireRoute } from "../access/guards.ts";
import { getRecords } from "../query/get.ts";
import type { Answer, Context } from "../request/context.ts";

const MAX_BATCH_SIZE = 64;
/** Larger records gain nothing by it, and many of them would be held at once. */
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
 * Reads a batch's neighbouring gets of one collection with one statement, since starting a statement costs more than
 * reading a record. No write lies between them, so each gets what it would have alone. Whatever is not answered here,
 * such as a missing record, takes the ordinary way.
 */
export class GetPrefetcher {
  readonly #context: Context;
  readonly #operations: unknown[];
  readonly #answers = new Map<number, Answer>();
  /** The operations before this one have been looked at. */
  #reached = 0;

  constructor(context: Context, operations: unknown[]) {
    this.#context = context;
    this.#operations = operations;
  }

  /** Must be asked in order, and only once the operations before have run. */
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
