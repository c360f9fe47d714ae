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
