// The least that tells every socket of a write: one insert, and the same text to all. No auth, filter or log.
import { DurableObject } from "cloudflare:workers";

interface Env {
  ROOM: DurableObjectNamespace<BroadcastDO>;
}

export class BroadcastDO extends DurableObject<Env> {
  constructor(ctx: DurableObjectState, env: Env) {
    super(ctx, env);
    ctx.storage.sql.exec("CREATE TABLE IF NOT EXISTS orders (record TEXT)");
  }

  override fetch(): Response {
    const { 0: theirs, 1: ours } = new WebSocketPair();
    this.ctx.acceptWebSocket(ours);
    return new Response(null, { status: 101, webSocket: theirs });
  }

  override webSocketMessage(socket: WebSocket): void {
    socket.send('{"type":"subscribed"}');
  }

  write(record: string): string {
    this.ctx.storage.sql.exec("INSERT INTO orders VALUES (?)", record);
    const frame = `{"type":"change","record":${record}}`;
    for (const socket of this.ctx.getWebSockets()) socket.send(frame);
    return record;
  }
}

export default {
  async fetch(request, env) {
    const room = env.ROOM.getByName("bench");
    return request.method === "GET" ? room.fetch(request) : new Response(await room.write(await request.text()));
  },
} satisfies ExportedHandler<Env>;
