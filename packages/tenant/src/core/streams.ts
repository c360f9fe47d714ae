const PAUSE_BYTES = 512 * 1024;

/**
 * Lets other requests in during long work on bytes. Where the bucket and all objects share one process, as under
 * `npm start`, waiting for them is no pause: workerd reads its sockets only when all that it has left is timers.
 */
export function pace(): (bytes: number) => Promise<void> | undefined {
  let sincePause = 0;
  return (bytes) => {
    sincePause += bytes;
    if (sincePause < PAUSE_BYTES) return undefined;
    sincePause = 0;
    return scheduler.wait(1);
  };
}

/** Chunks as a byte stream, which can cross RPC. They are made only as fast as they are read, and a throw breaks the stream. */
export function byteStream(chunks: AsyncIterable<Uint8Array>): ReadableStream<Uint8Array> {
  const iterator = chunks[Symbol.asyncIterator]();
  return new ReadableStream({
    type: "bytes",
    async pull(controller) {
      let next = await iterator.next();
      while (!next.done && next.value.byteLength === 0) next = await iterator.next();
      if (next.done) {
        controller.close();
        controller.byobRequest?.respond(0);
      } else {
        // A byte stream takes over the chunk's whole buffer, which a `Buffer` may share with others.
        controller.enqueue(new Uint8Array(next.value));
      }
    },
    async cancel() {
      await iterator.return?.();
    },
  });
}

/**
 * Reads and drops up to `max` bytes of an upload. An answer that is sent during one often reaches the client as a
 * broken pipe, so this comes before a refusal.
 *
 * @example
 * await drain(request.body, LIMITS.batchBytes);
 */
export async function drain(chunks: AsyncIterable<Uint8Array>, max: number): Promise<void> {
  let bytes = 0;
  try {
    for await (const chunk of chunks) {
      bytes += chunk.byteLength;
      if (bytes > max) return;
    }
  } catch {
    // The refusal that is on its way says more than the broken upload would.
  }
}

/** A response's body as text. Throws past `max` bytes, since an outside server may send any amount. */
export async function readText(response: Response, max: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let bytes = 0;
  for await (const chunk of response.body ?? []) {
    bytes += chunk.byteLength;
    if (bytes > max) throw new Error("its answer is too large");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks).toString();
}
