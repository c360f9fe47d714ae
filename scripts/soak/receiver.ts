import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";

export interface Receiver {
  url: string;
  /** The ids of the records that it was told of, in the order of their first arrival. */
  arrived: Set<string>;
  repeats(): number;
}

/** A webhook endpoint on loopback. */
export async function startReceiver(): Promise<Receiver> {
  const arrived = new Set<string>();
  let messages = 0;
  const server = createServer(async (request, response) => {
    // A kill can cut a message short.
    const message = (await json(request).catch(() => undefined)) as { data: { recordId: string } } | undefined;
    if (!message) return void response.destroy();
    messages++;
    arrived.add(message.data.recordId);
    response.end();
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const { port } = server.address() as AddressInfo;
  return { url: `http://127.0.0.1:${port}/`, arrived, repeats: () => messages - arrived.size };
}
