// Loaded on the first import or export, which keeps it out of the SDK's core.

import {
  type ExportFormat,
  failure,
  formatBytes,
  IMPORT_LIMITS,
  type ImportFormat,
  type ImportParameters,
  type ImportResult,
} from "@quarters/protocol";
import { stringify } from "../http/json.ts";
import type { ApiRequest, CallOptions } from "../http/transport.ts";
import type { DeclaredRequest, TypedClient } from "../http/typed-client.ts";
import { type Progress, sendBody } from "../http/upload.ts";
import { segment } from "../http/url.ts";

/** A file, its text or its bytes; or records, which are sent as NDJSON. */
export type ImportSource = Blob | string | Uint8Array | ArrayBuffer | ReadableStream<Uint8Array> | readonly object[];

/** What `import` takes. */
export interface ImportOptions extends Omit<ImportParameters, "onConflict">, CallOptions {
  /** By default it follows a file's name or type, and is otherwise `csv`. */
  format?: ImportFormat;
  /** The id, a unique field, or the fields of a unique index. A row that matches a record updates it. */
  onConflict?: string | readonly string[];
  /** Told how many bytes have been sent. The rows are stored after the last. */
  onProgress?: (progress: Progress) => void;
}

/** What `export` takes beside a query. */
export interface ExportOptions {
  /** `ndjson` by default. */
  format?: ExportFormat;
  /** The most records of the whole export. */
  limit?: number;
}

const MEDIA_TYPES = { csv: "text/csv", ndjson: "application/x-ndjson", json: "application/json" };
/** An import takes as long as its file is large and the line slow, so the client's `timeout` does not apply. */
const IMPORT_TIMEOUT = 3_600_000;

function formatOf(source: ImportSource): ImportFormat {
  const { name = "", type = "" } = source as Partial<File>;
  if (/\.(ndjson|jsonl)$/i.test(name) || /ndjson|jsonl/.test(type)) return "ndjson";
  return /\.json$/i.test(name) || type.startsWith(MEDIA_TYPES.json) ? "json" : "csv";
}

function bodyOf(source: ImportSource): Blob | ReadableStream<Uint8Array> {
  if (source instanceof Blob || source instanceof ReadableStream) return source;
  if (Array.isArray(source)) return new Blob(source.map((record) => `${stringify(record)}\n`));
  if (typeof source === "string" || source instanceof ArrayBuffer || ArrayBuffer.isView(source)) {
    return new Blob([source as string]);
  }
  throw failure("bad_request", "An import takes a Blob, text, bytes, a ReadableStream or an array of records");
}

/** It is never retried: rows without ids would be stored twice. */
export async function importRecords(
  client: TypedClient,
  collection: string,
  source: ImportSource,
  { format, onProgress, signal, timeout = IMPORT_TIMEOUT, ...params }: ImportOptions = {},
): Promise<ImportResult> {
  const body = bodyOf(source);
  if (body instanceof Blob && body.size > IMPORT_LIMITS.bytes) {
    throw failure("too_large", `An import may take at most ${formatBytes(IMPORT_LIMITS.bytes)}`);
  }
  const type = MEDIA_TYPES[Array.isArray(source) ? "ndjson" : (format ?? formatOf(source))];
  if (!type) throw failure("bad_request", "An import's format is csv, ndjson or json");
  const answer = await client.via(sendBody(body, onProgress)).request({
    method: "POST",
    path: `/data/${segment(collection, "collection")}/_import`,
    headers: { "content-type": type },
    params,
    signal,
    timeout,
  } satisfies ApiRequest & DeclaredRequest);
  return answer.body as ImportResult;
}

export function exportRecords(
  client: TypedClient,
  collection: string,
  query: object,
  options?: CallOptions,
): Promise<Response> {
  const request = { ...options, isStream: true };
  return client.get(`/data/${segment(collection, "collection")}/_export`, query, request);
}
