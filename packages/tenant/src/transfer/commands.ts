import {
  failure,
  formatBytes,
  IMPORT_LIMITS,
  type ImportFormat,
  type ImportParameters,
  type ImportResult,
  QuartersError,
  type Streamed,
} from "@quarters/protocol";
import { type ExportRequest, exportRecords, Import } from "@quarters/store";
import { type Command, Download } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import { drain, pace } from "../core/streams.ts";
import { type Author, SYSTEM } from "../core/writer.ts";

/** Enough for a file's header, and for the cost of a pause to vanish among the rows. */
const BLOCK_BYTES = 256 * 1024;
const MEDIA_TYPES = { csv: "text/csv; charset=utf-8", ndjson: "application/x-ndjson" };

interface Upload {
  collection: string;
  format: ImportFormat;
  parameters: ImportParameters;
  stream: ReadableStream<Uint8Array>;
  /** The length that the request declared. */
  bytes?: number;
}

type Deps = Pick<Core, "store" | "writer">;

export interface TransferCommands {
  "records.import": Command<Upload, ImportResult>;
  "records.export": Command<ExportRequest, Streamed>;
}

/** The upload in blocks. One that is marked as the last comes only when all of it has arrived. */
async function* blocksOf({ stream, bytes }: Upload): AsyncGenerator<[block: Uint8Array, isLast: boolean]> {
  let [chunks, waiting, total] = [[] as Uint8Array[], 0, 0];
  const truncated = (): QuartersError =>
    failure("bad_request", `The upload broke off after ${total} bytes. Nothing was imported`);
  try {
    for await (const chunk of stream.values({ preventCancel: true })) {
      total += chunk.byteLength;
      if (total > IMPORT_LIMITS.bytes) {
        throw failure(
          "too_large",
          `An import may take at most ${formatBytes(IMPORT_LIMITS.bytes)}. Nothing was imported`,
        );
      }
      chunks.push(chunk);
      waiting += chunk.byteLength;
      if (waiting < BLOCK_BYTES) continue;
      yield [Buffer.concat(chunks), false];
      [chunks, waiting] = [[], 0];
    }
  } catch (error) {
    throw error instanceof QuartersError ? error : truncated();
  }
  if (bytes !== undefined && total < bytes) throw truncated();
  yield [Buffer.concat(chunks), true];
}

async function* encoded(first: string, rest: Iterable<string>): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  yield encoder.encode(first);
  for (const text of rest) yield encoder.encode(text);
}

async function importRecords({ store, writer }: Deps, session: Session, upload: Upload): Promise<ImportResult> {
  const { collection, format, parameters } = upload;
  const job = writer.write(session, () => new Import(store, session, collection, format, parameters));
  try {
    const pause = pace();
    for await (const [block, isLast] of blocksOf(upload)) {
      await pause(block.byteLength);
      writer.write(session, () => job.read(block, isLast));
    }
    // Once rows are being stored the import runs to its end, so that no caller is refused after a part was imported.
    const steps = job.apply();
    for (let author: Author = session; !writer.write(author, () => steps.next().done); author = SYSTEM) {
      await scheduler.wait(0);
    }
    return job.result;
  } finally {
    if (!writer.isClosed) writer.write(SYSTEM, () => job.close());
  }
}

export function transferCommands(deps: Deps): TransferCommands {
  return {
    "records.import": {
      access: "admin",
      async run(upload, session) {
        try {
          return await importRecords(deps, session, upload);
        } catch (error) {
          await drain(upload.stream, IMPORT_LIMITS.bytes);
          throw error;
        }
      },
    },

    "records.export": {
      access: "tenant",
      run(request, session) {
        const pages = exportRecords(deps.store, session, request);
        // The first page is read before the answer starts, so that a refusal still has its status.
        const first: string = pages.next().value;
        return new Download(encoded(first, pages), {
          "content-type": MEDIA_TYPES[request.format],
          "content-disposition": `attachment; filename="${request.collection}.${request.format}"`,
          "x-content-type-options": "nosniff",
        });
      },
    },
  };
}
