/** Reads at most `limit` bytes, and reports whether the body was truncated. */
export async function readBody(
  stream: ReadableStream<Uint8Array> | null,
  limit: number,
): Promise<{ bytes: Uint8Array; truncated: boolean }> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream ?? []) {
    chunks.push(chunk.subarray(0, limit - length));
    length += chunk.byteLength;
    if (length > limit) break;
  }
  return { bytes: await new Blob(chunks).bytes(), truncated: length > limit };
}
