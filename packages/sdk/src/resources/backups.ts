import type { Backup } from "@quarters/protocol";
import type { QuartersClient } from "../client.ts";
import type { CallOptions } from "../http/transport.ts";
import type { DeclaredRequest, TypedClient } from "../http/typed-client.ts";
import { type Progress, sendBody } from "../http/upload.ts";
import type { Segment } from "../http/url.ts";
import { segment } from "../http/url.ts";

/** Copying a tenant takes as long as the tenant is large, so the client's `timeout` does not apply. */
export const COPY_TIMEOUT = 3_600_000;

export interface BackupUploadOptions extends CallOptions {
  /** Told how many bytes have been sent. */
  onProgress?: (progress: Progress) => void;
}

function backupPath(id: string): `/admin/backups/${Segment}` {
  return `/admin/backups/${segment(id, "backup")}`;
}

/**
 * A branch's backups, for an admin.
 *
 * @example
 * const { id } = await app.admin.backups.create();
 * await app.admin.backups.restore(id);
 */
export class BackupsResource {
  readonly #client: TypedClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  /** Newest first. */
  list(options?: CallOptions): Promise<{ data: Backup[] }> {
    return this.#client.get("/admin/backups", undefined, options);
  }

  /** Answers once the backup is whole in the bucket. */
  create(options?: CallOptions): Promise<Backup> {
    return this.#client.post("/admin/backups", undefined, { timeout: COPY_TIMEOUT, ...options });
  }

  /** The backup with its files, as `upload` takes it. Cancel the stream to stop the download. */
  async download(id: string, options?: CallOptions): Promise<ReadableStream<Uint8Array>> {
    const request = { ...options, isStream: true };
    return (await this.#client.get(backupPath(id), undefined, request)).body as ReadableStream<Uint8Array>;
  }

  /** Adds a downloaded backup to the list, and restores nothing. In Node, `fs.openAsBlob` sends a file without loading it. */
  async upload(file: Blob, { onProgress, ...options }: BackupUploadOptions = {}): Promise<Backup> {
    const transport = this.#client.via(sendBody(file, onProgress));
    const request = { timeout: COPY_TIMEOUT, ...options, method: "POST", path: "/admin/backups/upload" } as const;
    return (await transport.request(request satisfies DeclaredRequest)).body as Backup;
  }

  /** Replaces the schema and all records with the backup's. */
  async restore(id: string, options?: CallOptions): Promise<{ success: true }> {
    return this.#client.post(`${backupPath(id)}/restore`, undefined, { timeout: COPY_TIMEOUT, ...options });
  }

  async delete(id: string, options?: CallOptions): Promise<{ success: true }> {
    return this.#client.delete(backupPath(id), options);
  }
}
