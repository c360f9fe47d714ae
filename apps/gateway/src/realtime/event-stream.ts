import { CLOSE_CODES, failure, SOCKET_LIMITS } from "@quarters/protocol";

/** Proxies end a response that stays silent, and only a write shows that a client has gone. */
const HEARTBEAT = 20_000;
const FRAME_START = /^\{"type":"(\w+)","id":"\w+",(?:"seq":(\d+))?/;

/** Changes and resets are plain messages, so that `onmessage` gets both. Other frames are events of their own name. */
function toEvent(frame: string): string {
  const [, type, seq] = FRAME_START.exec(frame) ?? [];
  const name = type === "change" || type === "reset" ? "" : `event: ${type === "error" ? "problem" : type}\n`;
  return `${name}${seq === undefined ? "" : `id: ${seq}\n`}data: ${frame}\n\n`;
}

/** The frames of a subscribed socket as server-sent events. A client that falls far behind is cut off, and resumes. */
export function eventStream(socket: WebSocket): ReadableStream<Uint8Array> {
  const encoder = new TextEncoder();
  let heartbeat: ReturnType<typeof setInterval> | undefined;
  let isOver = false;
  const stop = (): void => {
    if (isOver) return;
    isOver = true;
    clearInterval(heartbeat);
    if (socket.readyState === WebSocket.OPEN) socket.close(1000);
  };
  const start = (stream: ReadableStreamDefaultController<Uint8Array>): void => {
    const write = (text: string, isLast = false): void => {
      if (isOver) return;
      if (text) stream.enqueue(encoder.encode(text));
      if (!isLast && (stream.desiredSize ?? 0) > 0) return;
      stop();
      stream.close();
    };
    socket.addEventListener("message", ({ data }) => write(toEvent(data), data.startsWith('{"type":"error"')));
    socket.addEventListener("error", () => write("", true));
    socket.addEventListener("close", ({ code, reason }) => {
      const isRefused = code === CLOSE_CODES.expired || code === CLOSE_CODES.revoked;
      const frame = { type: "error", id: "changes", problem: failure("unauthenticated", reason).problem, ended: true };
      write(isRefused ? toEvent(JSON.stringify(frame)) : "", true);
    });
    socket.accept();
    heartbeat = setInterval(() => write(":\n\n"), HEARTBEAT);
  };
  const backlog = new ByteLengthQueuingStrategy({ highWaterMark: SOCKET_LIMITS.replayBytes });
  return new ReadableStream<Uint8Array>({ start, cancel: stop }, backlog);
}
