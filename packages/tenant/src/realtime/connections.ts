import { failure, SOCKET_LIMITS } from "@quarters/protocol";
import type { Session } from "../core/session.ts";
import type { Connection } from "./connection.ts";

/** Whose sockets are counted together. An admin's are not counted. */
function callerOf({ user, address, isAdmin }: Session): string | undefined {
  return isAdmin ? undefined : user ? `user ${user.uid}` : address;
}

/** The open connections, indexed so that a new one costs the same however many there are. */
export class Connections {
  readonly #bySocket = new Map<WebSocket, { connection: Connection; caller: string | undefined }>();
  readonly #byClient = new Map<string, Connection>();
  readonly #counts = new Map<string, number>();

  get size(): number {
    return this.#bySocket.size;
  }

  all(): Connection[] {
    return Array.from(this.#bySocket.values(), ({ connection }) => connection);
  }

  ofSocket(socket: WebSocket): Connection | undefined {
    return this.#bySocket.get(socket)?.connection;
  }

  ofClient(clientId: string): Connection | undefined {
    return this.#byClient.get(clientId);
  }

  requireCapacity(session: Session): void {
    const { socketsPerCaller, socketsPerTenant } = SOCKET_LIMITS;
    const caller = callerOf(session);
    const own = caller === undefined ? 0 : (this.#counts.get(caller) ?? 0);
    if (own < socketsPerCaller && this.size < socketsPerTenant) return;
    const detail = `A caller may have ${socketsPerCaller} sockets open, and a tenant ${socketsPerTenant}`;
    throw failure("rate_limited", detail, { retryAfter: 10 });
  }

  /** A socket counts against the caller who opened it, whatever token it is given later. */
  add(connection: Connection): void {
    const caller = callerOf(connection.session);
    this.#bySocket.set(connection.socket, { connection, caller });
    if (!this.#byClient.has(connection.state.clientId)) this.#byClient.set(connection.state.clientId, connection);
    this.#count(caller, 1);
  }

  remove(connection: Connection): void {
    const { socket, state } = connection;
    this.#count(this.#bySocket.get(socket)?.caller, -1);
    this.#bySocket.delete(socket);
    if (this.#byClient.get(state.clientId) === connection) this.#byClient.delete(state.clientId);
  }

  #count(caller: string | undefined, step: number): void {
    if (caller === undefined) return;
    const count = (this.#counts.get(caller) ?? 0) + step;
    if (count > 0) this.#counts.set(caller, count);
    else this.#counts.delete(caller);
  }
}
