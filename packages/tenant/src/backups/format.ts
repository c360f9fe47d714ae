// A backup is UTF-8 text with one JSON array on each line. It has a head, the snapshot's lines, and an `end` line with
// the SHA-256 of all before it. A download has a second section with the files, closed by an `end` of its own.

import { createHash } from "node:crypto";
import { failure, type QuartersError } from "@quarters/protocol";
import { pace } from "../core/streams.ts";

export const BACKUP_FORMAT = 1;
/** A row of 2 MB, in which every character needs an escape. */
const MAX_LINE_BYTES = 16 * 1024 * 1024;
/** Below what R2 takes in 10,000 parts. */
const MAX_GIGABYTES = 48;
/** A stream may come 4 kB at a time, and each batch of lines is staged in a transaction of its own. */
const BATCH_BYTES = 512 * 1024;
const NEWLINE = 0x0a;
const HEAD = '["quarters-backup",';
const END = '["end",';

export type HeadLine = ["quarters-backup", { format: number; tenant: string; branch: string; created_at: string }];

export function damaged(why: string): QuartersError {
  return failure("invalid", `The backup is damaged, and nothing has been changed: ${why}`);
}

export function checkHead(line: string): void {
  const [, head] = (line.startsWith(HEAD) ? parseLine(line) : []) as Partial<HeadLine>;
  if (typeof head?.format !== "number") throw damaged("it is not a Quarters backup");
  if (head.format <= BACKUP_FORMAT) return;
  throw failure(
    "invalid",
    `The backup has format ${head.format}, and this release reads up to ${BACKUP_FORMAT}. Run a newer Quarters`,
  );
}

/** Encodes one section, and closes it with its checksum. */
export async function* withChecksum(texts: Iterable<string> | AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  const hash = createHash("sha256");
  for await (const text of texts) {
    const bytes = Buffer.from(text);
    hash.update(bytes);
    yield bytes;
  }
  yield Buffer.from(`${END}"${hash.digest("hex")}"]\n`);
}

export function parseLine(line: string): unknown[] {
  try {
    const parsed = JSON.parse(line);
    if (Array.isArray(parsed)) return parsed;
  } catch {
    // Refused below.
  }
  throw damaged("a line of it is not a JSON array");
}

/** Reads a backup's sections, line by line. */
export class SectionReader {
  readonly #chunks: AsyncIterator<Uint8Array>;
  #buffer: Buffer = Buffer.alloc(0);
  #bytes = 0;
  readonly #pause = pace();

  constructor(stream: AsyncIterable<Uint8Array>) {
    this.#chunks = stream[Symbol.asyncIterator]();
  }

  /** The lines of the next section, in batches. It throws at the section's end unless all that came was whole. */
  async *section(): AsyncGenerator<string[]> {
    const hash = createHash("sha256");
    for (;;) {
      await this.#fill();
      const lines: string[] = [];
      for (let end = this.#buffer.indexOf(NEWLINE); end >= 0; end = this.#buffer.indexOf(NEWLINE)) {
        const bytes = this.#buffer.subarray(0, end + 1);
        const line = bytes.toString();
        this.#buffer = this.#buffer.subarray(end + 1);
        if (line.startsWith(END)) {
          if (line !== `${END}"${hash.digest("hex")}"]\n`) throw damaged("its checksum does not match");
          yield lines;
          return;
        }
        hash.update(bytes);
        lines.push(line);
      }
      yield lines;
    }
  }

  /** Refuses anything after the last section, such as a second download appended to the first. */
  async requireEnd(): Promise<void> {
    while (this.#buffer.length === 0) {
      const next = await this.#chunks.next().catch(() => undefined);
      if (!next || next.done) return;
      this.#buffer = Buffer.from(next.value);
    }
    throw damaged("it goes on after its end");
  }

  /** Lets go of the stream, after reading and dropping up to `drained` bytes of what is left. */
  async close(drained = 0): Promise<void> {
    try {
      for (let bytes = 0; bytes < drained; ) {
        const next = await this.#chunks.next();
        if (next.done) return;
        bytes += next.value.byteLength;
      }
      await this.#chunks.return?.();
    } catch {
      // It was broken already.
    }
  }

  /** Reads until the buffer holds a batch of whole lines. */
  async #fill(): Promise<void> {
    if (this.#buffer.includes(NEWLINE)) return;
    const chunks: Uint8Array[] = [this.#buffer];
    for (let [bytes, hasLine] = [this.#buffer.length, false]; !hasLine || bytes < BATCH_BYTES; ) {
      const next = await this.#chunks.next().catch(() => undefined);
      if (!next || next.done) {
        if (hasLine) break;
        throw damaged("it ends too early");
      }
      this.#bytes += next.value.byteLength;
      if (this.#bytes > MAX_GIGABYTES * 1024 ** 3) {
        throw failure("too_large", `A backup with its files may take at most ${MAX_GIGABYTES} GB`);
      }
      await this.#pause(next.value.byteLength);
      chunks.push(next.value);
      bytes += next.value.byteLength;
      hasLine ||= next.value.includes(NEWLINE);
      if (!hasLine && bytes > MAX_LINE_BYTES) throw damaged("a line of it is too long");
    }
    this.#buffer = Buffer.concat(chunks);
  }
}
