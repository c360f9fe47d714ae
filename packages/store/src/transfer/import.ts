import { failure, type ImportFormat, type ImportParameters, type ImportResult } from "@quarters/protocol";
import type { Caller } from "../access/caller.ts";
import { requireRoute, requireUnmanaged } from "../access/guards.ts";
import { scan } from "../catalog/scan.ts";
import type { Table } from "../catalog/table.ts";
import { Context, type StoreDeps } from "../request/context.ts";
import { raw, sql } from "../sql/fragment.ts";
import { Applier } from "./apply/applier.ts";
import { BulkWriter } from "./apply/bulk-writer.ts";
import { createMatcher, needsWritePath, RowWriter } from "./apply/row-writer.ts";
import type { Writer } from "./apply/writer.ts";
import { ImportErrors } from "./errors.ts";
import { asLiteral } from "./imported-row.ts";
import { CsvSource, cellErrors } from "./read/csv-source.ts";
import { Decoder } from "./read/decoder.ts";
import { JsonArraySource, NdjsonSource } from "./read/json-source.ts";
import type { Cell, Sink, Source } from "./read/source.ts";
import { StagingTable } from "./staging-table.ts";

function createWriter(context: Context, table: Table, onConflict: string | undefined): Writer {
  requireUnmanaged(table.entity);
  requireRoute(table, "create");
  if (onConflict === undefined) {
    return needsWritePath(context, table) ? new RowWriter(context, table, undefined) : new BulkWriter(context, table);
  }
  requireRoute(table, "update");
  return new RowWriter(context, table, createMatcher(context, table, onConflict));
}

/**
 * An import of one file into a collection. Rows are staged as they arrive, and no record changes until the last.
 *
 * @example
 * const job = new Import(store, admin, "posts", "csv", {});
 * try {
 *   job.read(bytes, true);
 *   for (const _commit of job.apply()) await pause();
 * } finally {
 *   job.close();
 * }
 */
export class Import {
  readonly #deps: StoreDeps;
  readonly #context: Context;
  readonly #parameters: ImportParameters;
  readonly #writer: Writer;
  readonly #decoder: Decoder;
  readonly #source: Source;
  readonly #stage: StagingTable;
  readonly #applier: Applier;
  readonly #errors = new ImportErrors();
  readonly #isSkipping: boolean;
  #rows = 0;

  constructor(deps: StoreDeps, caller: Caller, collection: string, format: ImportFormat, parameters: ImportParameters) {
    const context = new Context(deps, caller);
    const table = context.catalog.collection(collection);
    [this.#deps, this.#context, this.#parameters] = [deps, context, parameters];
    this.#isSkipping = parameters.onError === "skip";
    this.#writer = createWriter(context, table, parameters.onConflict);
    this.#decoder = new Decoder(parameters.encoding);
    this.#stage = new StagingTable(context.database, table, this.#writer.columns);
    this.#applier = new Applier(context, table, this.#stage, this.#writer, this.#errors);
    const sink: Sink = {
      record: (line, data) => this.#add(this.#next(), line, () => data),
      refuse: (line, errors) => this.#errors.add(line, errors),
      hold: (line, cells) => this.#hold(this.#next(), line, cells),
    };
    if (format === "csv") this.#source = new CsvSource(table, parameters, sink);
    else this.#source = format === "json" ? new JsonArraySource(sink) : new NdjsonSource(sink);
  }

  get result(): ImportResult {
    return { imported: this.#applier.imported, skipped: this.#errors.rows, errors: this.#errors.errors };
  }

  /** Stages the next bytes. The first block must hold the file's header. */
  read(block: Uint8Array, isLast: boolean): void {
    this.#requireSameSchema();
    this.#source.push(this.#decoder.decode(block, isLast), isLast);
    if (isLast) this.#release();
    this.#stage.flush();
    const errors = this.#errors;
    if (!this.#isSkipping && (errors.isFull || (isLast && errors.rows > 0))) throw errors.toError();
  }

  /** Stores the staged rows. Yields after each commit, so that other requests can run. */
  *apply(): Generator<void> {
    this.#requireSameSchema();
    if (this.#parameters.dryRun) {
      this.#context.database.keepIf(() => {
        Array.from(this.#steps());
        return false;
      });
      return;
    }
    for (const _commit of this.#steps()) {
      yield;
      if (this.#applier.imported + this.#errors.rows < this.#rows) this.#requireSameSchema();
    }
  }

  close(): void {
    this.#stage.drop();
  }

  *#steps(): Generator<void> {
    if (this.#isSkipping) yield* this.#applier.applyInChunks(this.#rows);
    else this.#applier.applyAll(this.#rows);
  }

  #requireSameSchema(): void {
    if (this.#deps.catalog === this.#context.catalog) return;
    const { imported } = this.#applier;
    const outcome = imported === 0 ? "Nothing was imported" : `It stopped after the first ${imported} good rows`;
    throw failure("conflict", `The schema changed during the import. ${outcome}`);
  }

  #next(): number {
    const { rows } = this.#writer.limits;
    if (++this.#rows <= rows || this.#isSkipping) return this.#rows;
    const detail = `Nothing was imported. This import is all or nothing for at most ${rows} rows. Split the file, or set onError=skip`;
    throw failure("too_large", detail);
  }

  #add(number: number, line: number, read: () => unknown): void {
    let prepared: ReturnType<Writer["prepare"]>;
    try {
      prepared = this.#writer.prepare(this.#stage, asLiteral(read()));
    } catch (error) {
      this.#errors.add(line, cellErrors(error));
      return;
    }
    this.#stage.add(number, line, ...prepared);
  }

  #hold(number: number, line: number, cells: Cell[]): void {
    try {
      const packed = this.#stage.pack(cells);
      this.#context.database.run(sql`INSERT INTO ${this.#stage.held} VALUES (${number}, ${line}, ${packed})`);
    } catch (error) {
      this.#errors.add(line, cellErrors(error));
    }
  }

  /** Parses the rows that were held back as ambiguous. They keep their original positions. */
  #release(): void {
    const held = scan<[number, string]>(this.#context.database, this.#stage.held, [raw("t._line"), raw("t._data")]);
    for (const [number, line, packed] of held) {
      this.#add(number, line, () => this.#source.release?.(line, this.#stage.unpack(packed) as Cell[]));
    }
  }
}
