import { FILE_LIMITS, type StoredFile } from "@quarters/protocol";
import { drain, operatorEnvelope, putChunks, type Reply, type UploadTicket } from "@quarters/tenant";
import { type RequestContext, tenantObject } from "../env.ts";
import type { TenantClient } from "../routes/forward.ts";
import { reach, unwrap } from "../tenant-call.ts";
import { type FilePart, openFilePart, tooLarge } from "./multipart.ts";

/** An answer sent during an upload often reaches the client as a broken pipe, so this much is read and dropped first. */
const MAX_DRAINED = FILE_LIMITS.bytes + 2 * 1024 * 1024;

type Reader = ReadableStreamDefaultReader<Uint8Array>;

/** Leaves the stream open when its consumer stops, so that it can still be drained. */
async function* chunksOf(reader: Reader | undefined): AsyncGenerator<Uint8Array> {
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) yield next.value;
}

async function* atMost(limit: number, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.byteLength;
    if (bytes > limit) throw tooLarge(limit);
    yield chunk;
  }
}

async function store(context: RequestContext, tenant: TenantClient, part: FilePart): Promise<StoredFile> {
  const { name, type, content } = part;
  const { id, key, maxSize, epoch } = await tenant.ask<"files.begin", UploadTicket>("files.begin", { name, type });
  const tell = async (command: "files.finish" | "files.cancel", size?: number): Promise<void> => {
    const object = tenantObject(context.env, tenant.principal);
    unwrap(await reach<Reply>(context, object.call(operatorEnvelope(epoch), command, { id, size })));
  };
  try {
    const size = await putChunks(context.env.STORAGE, key, atMost(maxSize, content));
    await tell("files.finish", size);
    return { id, name, type, size };
  } catch (error) {
    // The tenant may be gone, so the object is deleted from here. Should this fail, the row has it removed in a day.
    const undone = context.env.STORAGE.delete(key)
      .then(() => tell("files.cancel"))
      .catch(() => {});
    context.executionCtx.waitUntil(undone);
    await undone;
    throw error;
  }
}

/** Streams the file of a multipart request into R2. An upload that fails leaves nothing. */
export async function receiveUpload(context: RequestContext, tenant: TenantClient): Promise<StoredFile> {
  const { headers, body } = context.req.raw;
  if (Number(headers.get("content-length")) > MAX_DRAINED) throw tooLarge(FILE_LIMITS.bytes);
  const reader = body?.getReader();
  try {
    return await store(context, tenant, await openFilePart(headers.get("content-type") ?? "", chunksOf(reader)));
  } catch (error) {
    await drain(chunksOf(reader), MAX_DRAINED);
    throw error;
  }
}
