import { failure, parseExact, QuartersError } from "@quarters/protocol";
import { dropStaging, type SchemaLine, Staging } from "@quarters/store";
import type { Session } from "../core/session.ts";
import { SYSTEM } from "../core/writer.ts";
import { prepareSandboxFor } from "../functions/sandbox.ts";
import { checkHead, damaged, parseLine, SectionReader } from "./format.ts";
import type { SnapshotDeps, SnapshotOrigin } from "./snapshot.ts";

/** The runtime's own error for a line of the wrong shape would describe our code, not the backup. */
function reasonOf(error: Error): string {
  const isMisshapenRow = /parameter bindings|NOT NULL constraint/.test(error.message);
  if (isMisshapenRow || error instanceof TypeError || error instanceof RangeError)
    return "a line of it has the wrong shape";
  return error.message.replace(/: SQLITE_.*/s, "").slice(0, 200);
}

/** Replaces the schema and records with a snapshot's: staged beside the live ones, checked, and only then swapped in. */
export class Restorer {
  readonly #deps: SnapshotDeps;
  #isRunning = false;

  constructor(deps: SnapshotDeps) {
    this.#deps = deps;
    // No restore outlives its object. What a crash left of one would double the storage for good.
    dropStaging(deps.database);
  }

  async restore(session: Session, stream: AsyncIterable<Uint8Array>, origin: SnapshotOrigin): Promise<void> {
    const { database, store, writer, sections } = this.#deps;
    const reader = new SectionReader(stream);
    if (this.#isRunning) {
      await reader.close();
      throw failure("conflict", "A restore is under way already");
    }
    this.#isRunning = true;
    try {
      const staging = await this.#stage(session, reader, origin);
      writer.write(session, () =>
        store.swapIn(staging, session, () => {
          for (const section of sections) section.restore(staging, origin);
        }),
      );
    } catch (error) {
      if (!writer.isClosed) writer.write(SYSTEM, () => dropStaging(database));
      await reader.close();
      throw error instanceof QuartersError ? error : damaged(reasonOf(error as Error));
    } finally {
      this.#isRunning = false;
    }
  }

  async #stage(session: Session, reader: SectionReader, origin: SnapshotOrigin): Promise<Staging> {
    let hasHead = false;
    let staging: Staging | undefined;
    for await (const lines of reader.section()) {
      if (!hasHead && lines.length > 0) checkHead(lines.shift() as string);
      hasHead = true;
      if (!staging && lines.length > 0) staging = await this.#begin(session, lines.shift() as string, origin);
      this.#deps.writer.write(session, () => {
        for (const line of lines) staging?.add(parseLine(line));
      });
    }
    if (!staging) throw damaged("it has no schema");
    return staging;
  }

  async #begin(session: Session, text: string, origin: SnapshotOrigin): Promise<Staging> {
    const { store, writer } = this.#deps;
    const line = parseExact(text) as SchemaLine;
    if (line[0] !== "schema") throw damaged("it has no schema");
    await prepareSandboxFor(line[1].source);
    return writer.write(session, () => new Staging(store, line, origin === "own"));
  }
}
