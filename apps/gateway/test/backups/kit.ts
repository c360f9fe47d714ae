import { env } from "cloudflare:workers";
import { createHash } from "node:crypto";
import { createClient } from "@quarters/sdk";
import { onTestFinished, vi } from "vitest";
import { BASE_URL, type Caller, workerFetch } from "../kit.ts";

export const NOTES = { name: "Note", fields: { text: "text" } };

export const sdkOf = ({ credential }: Caller) =>
  createClient({ baseUrl: BASE_URL, clientKey: credential as string, fetch: workerFetch }).admin;

export const download = async (admin: Caller, id: string) =>
  new Response(await sdkOf(admin).backups.download(id)).text();

export const keysInBucket = async (tenantId: string) =>
  (await env.STORAGE.list({ prefix: `${tenantId}/` })).objects.map(({ key }) => key);

/** A download with its first section changed, and a checksum that fits again. */
export function resealed(file: string, change: (section: string) => string) {
  const end = file.indexOf('\n["end",') + 1;
  const section = change(file.slice(0, end));
  const sum = createHash("sha256").update(section).digest("hex");
  return `${section}["end","${sum}"]${file.slice(file.indexOf("\n", end))}`;
}

/** Runs `work` before each part of a long object goes to the bucket, which is when a backup lets other requests in. */
export function betweenParts(work: () => Promise<unknown>) {
  const bucket: R2Bucket = Object.getPrototypeOf(env.STORAGE);
  const { createMultipartUpload } = bucket;
  const spy = vi.spyOn(bucket, "createMultipartUpload").mockImplementation(async function (this: R2Bucket, key) {
    const upload = await createMultipartUpload.call(this, key);
    return {
      key,
      uploadId: upload.uploadId,
      uploadPart: (number, value) => work().then(() => upload.uploadPart(number, value)),
      complete: (parts) => upload.complete(parts),
      abort: () => upload.abort(),
    };
  });
  onTestFinished(() => spy.mockRestore());
  return spy;
}
