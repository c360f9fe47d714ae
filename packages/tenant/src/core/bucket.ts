import type { BranchIdentity } from "./core.ts";

/** R2 takes a stream of unknown length only in parts of one size, and this is the least that it allows. */
const PART_BYTES = 5 * 1024 * 1024;

/** Where a branch keeps things in the bucket. Erasing the branch removes all under it. */
export function prefixOf({ id, branch, epoch }: BranchIdentity): string {
  return `${id}/${branch}/${epoch}/`;
}

/**
 * Stores bytes as they come, holding one part in memory, and gives their number. The object appears whole or not at
 * all: when `chunks` throws, nothing is left of it.
 *
 * @example
 * const size = await putChunks(env.STORAGE, key, request.body);
 */
export async function putChunks(
  bucket: R2Bucket,
  key: string,
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): Promise<number> {
  let upload: R2MultipartUpload | undefined;
  const parts: R2UploadedPart[] = [];
  let [held, size] = [[] as Uint8Array[], 0];
  try {
    for await (let chunk of chunks) {
      for (let room = PART_BYTES - (size % PART_BYTES); chunk.byteLength >= room; room = PART_BYTES) {
        upload ??= await bucket.createMultipartUpload(key);
        parts.push(await upload.uploadPart(parts.length + 1, new Blob([...held, chunk.subarray(0, room)])));
        [held, size, chunk] = [[], size + room, chunk.subarray(room)];
      }
      held.push(chunk);
      size += chunk.byteLength;
    }
    if (!upload) await bucket.put(key, new Blob(held));
    else
      await upload.complete(
        size % PART_BYTES === 0 ? parts : [...parts, await upload.uploadPart(parts.length + 1, new Blob(held))],
      );
    return size;
  } catch (error) {
    await upload?.abort().catch(() => {});
    throw error;
  }
}

export async function deletePrefix(bucket: R2Bucket, prefix: string): Promise<void> {
  for (;;) {
    const { objects } = await bucket.list({ prefix });
    if (objects.length === 0) return;
    await bucket.delete(objects.map(({ key }) => key));
  }
}
