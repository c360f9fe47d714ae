import {
  failure,
  formatBytes,
  IMPORT_LIMITS,
  type ImportFormat,
  type ImportParameters,
  QuartersError,
} from "@quarters/protocol";
import { type ExportRequest, exportRecords, Import } from "@quarters/store";
import { requireStanding } from "../auth/session.ts";
import { drain } from "../storage/drain.ts";
import { pace } from "../storage/pace.ts";
import { forAdmin, forAnyone, json } from "./command.ts";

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

/** The upload in blocks. One that is marked as the last comes only when all of it has arrived. */
async function* blocksOf({ stream, bytes }: Upload): AsyncGenerator<[block: Uint8Array, isLast: boolean]> {
  let [chunks, waiting, total] = [[] as Uint8Array[], 0, 0];
  const cut = (): QuartersError =>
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
    throw error instanceof QuartersError ? error : cut();
  }
  if (bytes !== undefined && total < bytes) throw cut();
  yield [Buffer.concat(chunks), true];
}

async function* encoded(first: string, rest: Iterable<string>): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  yield encoder.encode(first);
  for (const text of rest) yield encoder.encode(text);
}

export const transferCommands = {
  "records.import": forAdmin<Upload>(async (tenant, session, upload) => {
    let job: Import | undefined;
    try {
      job = new Import(tenant.store, session, upload.collection, upload.format, upload.parameters);
      const pause = pace();
      for await (const [block, isLast] of blocksOf(upload)) {
        await pause(block.byteLength);
        requireStanding(tenant, session);
        job.read(block, isLast);
      }
      for (const _commit of job.apply()) {
        tenant.settle();
        await scheduler.wait(0);
        tenant.requireOpen();
      }
      return json(job.result);
    } catch (error) {
      await drain(upload.stream, IMPORT_LIMITS.bytes);
      throw error;
    } finally {
      if (!tenant.isClosed) job?.close();
    }
  }),

  "records.export": forAnyone<ExportRequest>((tenant, session, request) => {
    const pages = exportRecords(tenant.store, session, request);
    // The first page is read before the answer starts, so that a refusal still has its status.
    const first: string = pages.next().value;
    return {
      status: 200,
      chunks: encoded(first, pages),
      headers: {
        "content-type": MEDIA_TYPES[request.format],
        "content-disposition": `attachment; filename="${request.collection}.${request.format}"`,
        "x-content-type-options": "nosniff",
      },
    };
  }),
};
