/**
 * Reads and drops up to `most` bytes of an upload. An answer that is sent during one often reaches the client as a
 * broken pipe, so this comes before a refusal.
 *
 * @example
 * await drain(request.body, LIMITS.batchBytes);
 */
export async function drain(chunks: AsyncIterable<Uint8Array>, most: number): Promise<void> {
  let bytes = 0;
  try {
    for await (const chunk of chunks) {
      bytes += chunk.byteLength;
      if (bytes > most) return;
    }
  } catch {
    // The refusal that is on its way says more than the broken upload would.
  }
}
