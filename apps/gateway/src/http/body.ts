import { failure, formatBytes, LIMITS } from "@quarters/protocol";
import { drain } from "@quarters/tenant";
import type { Share } from "./backlog.ts";
import type { RequestContext } from "./env.ts";

/** An answer sent during an upload often reaches the client as a broken pipe, so this much is read and dropped first. */
const MAX_DRAINED = 2 * LIMITS.batchBytes;
/** A body up to this size never counts towards its tenant's backlog, so large ones cannot crowd it out. */
const SMALL_BODY = 64 * 1024;

/** The request's body, refused with 413 past `limit` bytes. `label` begins the sentence that names the limit. */
export async function readBody(
  context: RequestContext,
  limit: number,
  label: string,
  share?: Share,
): Promise<ArrayBuffer> {
  const { raw } = context.req;
  const declared = Number(raw.headers.get("content-length") ?? Number.NaN);
  if (declared <= Math.min(limit, SMALL_BODY) || !raw.body) return raw.arrayBuffer();
  const tooLarge = (): Error => failure("too_large", `${label} may take at most ${formatBytes(limit)}`);

  let chunks: Uint8Array[] = [];
  let bytes = 0;
  let refusal: unknown = declared > limit ? tooLarge() : undefined;
  for await (const chunk of declared > MAX_DRAINED ? [] : raw.body) {
    bytes += chunk.byteLength;
    if (bytes > MAX_DRAINED) break;
    if (refusal) continue;
    try {
      if (bytes > limit) throw tooLarge();
      if (bytes > SMALL_BODY) share?.take(chunk.byteLength);
      chunks.push(chunk);
    } catch (error) {
      [refusal, chunks] = [error, []];
      share?.release();
    }
  }
  if (refusal) throw refusal;
  return new Blob(chunks).arrayBuffer();
}

/** Reads and drops a body of up to `maxBytes` bytes. */
export async function drainBody({ req }: RequestContext, maxBytes = MAX_DRAINED): Promise<void> {
  const { body, headers } = req.raw;
  if (!body || Number(headers.get("content-length")) > maxBytes) return;
  await drain(body, maxBytes);
}
