import { failure, formatBytes, LIMITS, parseBody } from "@quarters/protocol";
import type { RequestContext } from "../env.ts";

/** An answer sent during an upload often reaches the client as a broken pipe, so this much is read and dropped first. */
const MOST_DRAINED = 2 * LIMITS.batchBytes;
const DEFAULT_LIMIT = `A record may hold at most ${formatBytes(LIMITS.recordBytes)}, and a request's body`;

/** The request's body, refused with 413 past `limit` bytes. `what` begins the sentence that names the limit. */
export async function readBody(
  { req }: RequestContext,
  limit: number = LIMITS.bodyBytes,
  what = DEFAULT_LIMIT,
): Promise<ArrayBuffer> {
  const declared = Number(req.raw.headers.get("content-length") ?? Number.NaN);
  if (declared <= limit || !req.raw.body) return req.raw.arrayBuffer();
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of declared > MOST_DRAINED ? [] : req.raw.body) {
    bytes += chunk.byteLength;
    if (bytes <= limit) chunks.push(chunk);
    else if (bytes > MOST_DRAINED) break;
  }
  if (declared > limit || bytes > limit) throw failure("too_large", `${what} may take at most ${formatBytes(limit)}`);
  return new Blob(chunks).arrayBuffer();
}

/** A small JSON body that the gateway reads itself, or undefined when there is none. */
export async function readJson(context: RequestContext): Promise<unknown> {
  const bytes = await readBody(context, LIMITS.settingsBytes, "This request's body");
  return bytes.byteLength === 0 ? undefined : parseBody(bytes);
}
