import { FILE_LIMITS, type StoredFile } from "@quarters/protocol";
import { CommandClient, type Commands, drain, operatorEnvelope, putChunks, type Reply } from "@quarters/tenant";
import type { RequestContext } from "../http/env.ts";
import type { TenantClient } from "../tenant/client.ts";
import { orUnavailable, tenantObject } from "../tenant/object.ts";
import { type FilePart, openFilePart, tooLarge } from "./multipart.ts";

/** An answer sent during an upload often reaches the client as a broken pipe, so this much is read and dropped first. */
const MAX_DRAINED = FILE_LIMITS.bytes + 2 * 1024 * 1024;

type Reader = ReadableStreamDefaultReader<Uint8Array>;

/** Leaves the stream open when its consumer stops, so that it can still be drained. */
async function* chunksOf(reader: Reader | undefined): AsyncGenerator<Uint8Array> {
  for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) yield next.value;
}

async function* limitBytes(limit: number, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of chunks) {
    bytes += chunk.byteLength;
    if (bytes > limit) throw tooLarge(limit);
    yield chunk;
  }
}

async function store(context: RequestContext, tenant: TenantClient, part: FilePart): Promise<StoredFile> {
  const { name, type, content } = part;
  const { id, key, maxSize, epoch } = await tenant.call("files.begin", { name, type });
  // The upload is finished or cancelled even if the caller's credential ends meanwhile.
  const operator = new CommandClient<Commands>((command, input) => {
    const object = tenantObject(context.env, tenant.principal);
    return orUnavailable<Reply>(context, object.call(operatorEnvelope(epoch), command, input));
  });
  try {
    const size = await putChunks(context.env.STORAGE, key, limitBytes(maxSize, content));
    await operator.call("files.finish", { id, size });
    return { id, name, type, size };
  } catch (error) {
    // The tenant may be gone, so the object is deleted from here. Should this fail, the row has it removed in a day.
    const cleanUp = context.env.STORAGE.delete(key)
      .then(() => operator.call("files.cancel", { id }))
      .catch(() => {});
    context.executionCtx.waitUntil(cleanUp);
    await cleanUp;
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
