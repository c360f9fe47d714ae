// A load generator on bare sockets. An HTTP client would use as much of a core as the server does.
import { connect, type Socket } from "node:net";
import { meter } from "./meter.ts";
import type { Endpoint, HttpRequest, Turn } from "./types.ts";

export interface Load {
  connections: number;
  seconds: number;
  /** Ends the turn after this many requests, if its time has not run out. */
  count?: number;
  request(n: number): HttpRequest;
}

const SILENCE_MS = 30_000;

const headerLines = (headers: Record<string, string>): string =>
  Object.entries(headers).reduce((text, [name, value]) => `${text}${name}: ${value}\r\n`, "");

/** Where the HTTP response at the start of `bytes` ends, or `undefined` while more is to come. */
function responseEnd(bytes: Buffer): number | undefined {
  const headEnd = bytes.indexOf("\r\n\r\n");
  if (headEnd === -1) return undefined;
  let end = headEnd + 4;
  const length = /\r\ncontent-length: *(\d+)/i.exec(bytes.toString("latin1", 0, headEnd))?.[1];
  if (length !== undefined) end += Number(length);
  for (let more = length === undefined; more; ) {
    const lineEnd = bytes.indexOf("\r\n", end);
    if (lineEnd === -1) return undefined;
    const chunkSize = Number.parseInt(bytes.toString("latin1", end, lineEnd), 16);
    end = lineEnd + 2 + chunkSize + 2;
    more = chunkSize > 0;
  }
  return end <= bytes.length ? end : undefined;
}

/** Sends one request at a time on a socket, until `next` has no more. */
function drive(socket: Socket, next: () => string | undefined, latencies: number[]): Promise<void> {
  return new Promise((resolve, reject) => {
    let received: Buffer | undefined;
    let sentAt = 0;
    const sendNext = (): void => {
      const request = next();
      received = undefined;
      sentAt = performance.now();
      if (request === undefined) resolve();
      else socket.write(request);
    };
    socket.on("connect", sendNext).on("error", reject);
    socket.on("close", () => reject(new Error("The server closed a connection")));
    socket.setTimeout(SILENCE_MS, () => reject(new Error(`No answer in ${SILENCE_MS} ms`)));
    socket.on("data", (chunk: Buffer) => {
      received = received ? Buffer.concat([received, chunk]) : chunk;
      if (responseEnd(received) === undefined) return;
      if (received.toString("latin1", 0, 10) !== "HTTP/1.1 2") {
        reject(new Error(`A request failed:\n${received.toString("utf8", 0, 2000)}`));
        return;
      }
      latencies.push(performance.now() - sentAt);
      sendNext();
    });
  });
}

/** Keeps every connection busy for a time. Rejects at the first answer that is not 2xx. */
export async function runLoad({ url, headers }: Endpoint, load: Load): Promise<Turn> {
  const { connections, seconds, count = Number.POSITIVE_INFINITY, request } = load;
  const { host, hostname, port } = new URL(url);
  const head = headerLines({ host, ...headers });
  const start = performance.now();
  let sent = 0;
  const next = (): string | undefined => {
    if (sent >= count || performance.now() - start >= seconds * 1000) return undefined;
    const { method, path, body, headers: own } = request(sent++);
    const opening = `${method} ${path} HTTP/1.1\r\n${head}${own ? headerLines(own) : ""}`;
    if (body === undefined) return `${opening}\r\n`;
    const json = JSON.stringify(body);
    return `${opening}content-type: application/json\r\ncontent-length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
  };

  const sockets = Array.from({ length: connections }, () => connect({ host: hostname, port: +port, noDelay: true }));
  try {
    return await meter((latencies) => Promise.all(sockets.map((socket) => drive(socket, next, latencies))));
  } finally {
    for (const socket of sockets) socket.destroy();
  }
}
