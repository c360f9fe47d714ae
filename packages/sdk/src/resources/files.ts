// Loaded on the first call, so each method must give a promise.

import { FILE_LIMITS, type FileLink, failure, formatBytes, type StoredFile } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions, RequestOptions } from "../http/transport.ts";
import type { TypedClient } from "../http/typed-client.ts";
import type { Segment } from "../http/url.ts";
import { segment } from "../http/url.ts";
import type { CollectionName, Id, LooseSchema } from "../types/schema.ts";

/** An upload takes as long as the file is large and the line slow, so the client's `timeout` does not apply. */
const UPLOAD_TIMEOUT = 3_600_000;

export interface UploadOptions extends RequestOptions {
  /** In place of a `File`'s own name. */
  name?: string;
}

export interface DownloadOptions extends CallOptions {
  /** The first and the last byte to get, counted from 0. */
  range?: { start: number; end?: number };
}

export interface LinkOptions extends CallOptions {
  /** Seconds that the link works: 300 by default, and at most 3,600. */
  ttl?: number;
}

/** Posts a file as a form. One that the server would refuse for its size is never sent. */
export async function upload(
  client: QuartersClient,
  path: string,
  file: Blob,
  { name, ...options }: UploadOptions = {},
): Promise<unknown> {
  if (typeof file?.size !== "number") throw failure("bad_request", "An upload takes a File or a Blob");
  if (file.size > FILE_LIMITS.bytes)
    throw failure("too_large", `A file may take at most ${formatBytes(FILE_LIMITS.bytes)}`);
  const form = new FormData();
  form.set("file", file, name ?? (file as Partial<File>).name ?? "file");
  const transport = client.via((send) => (url, init) => send(url, { ...init, body: form }));
  return (await transport.request({ ...options, timeout: options.timeout ?? UPLOAD_TIMEOUT, method: "POST", path }))
    .body;
}

function filePath(collection: string, id: Id, field: string): `/data/${Segment}/${Segment}/files/${Segment}` {
  return `/data/${segment(collection, "collection")}/${segment(id, "record")}/files/${segment(field, "field")}`;
}

/**
 * Uploads, and the files in records' `file` fields.
 *
 * @example
 * const { id } = await app.files.upload(input.files[0]);
 * const scan = await app.collection("scans").create({ page: id });
 * image.src = (await app.files.link("scans", scan.id, "page")).url;
 */
export class FilesResource<S = LooseSchema> {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** Stores a file, which a record must take within a day. It is retried, since an upload that none takes just goes. */
  upload(file: Blob, options?: UploadOptions): Promise<StoredFile> {
    return this.#client.upload("/files", file, { repeatable: true, ...options });
  }

  /** The answer with its body unread: stream it, or call `blob()`. The `timeout` ends when the body begins. */
  async download(
    collection: CollectionName<S>,
    id: Id,
    field: string,
    { range, ...options }: DownloadOptions = {},
  ): Promise<Response> {
    const { start = 0, end = start } = range ?? {};
    if (!(Number.isSafeInteger(start) && Number.isSafeInteger(end) && 0 <= start && start <= end)) {
      throw failure("bad_request", "A range takes whole numbers from 0, and does not end before its start");
    }
    const headers = range && { range: `bytes=${start}-${range.end ?? ""}` };
    const request = { ...options, headers, isStream: true };
    return this.#client.get(filePath(collection, id, field), undefined, request);
  }

  /** An address for `<img>`, `<video>` or `<a>`, which needs no credential until it expires. */
  async link(
    collection: CollectionName<S>,
    id: Id,
    field: string,
    { ttl, ...options }: LinkOptions = {},
  ): Promise<FileLink> {
    const path = `${filePath(collection, id, field)}/link` as const;
    const link = await this.#client.post(path, { ttl }, { ...options, repeatable: true });
    return { ...link, url: this.#client.baseUrl + link.path };
  }
}
