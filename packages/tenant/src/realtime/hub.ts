import { CLOSE_CODES, failure, SOCKET_LIMITS } from "@quarters/protocol";
import { isSame } from "@quarters/schema";
import { newId, sql } from "@quarters/store";
import { digest } from "../accounts/secret.ts";
import { requireOrigin } from "../admit.ts";
import { openSession, type Session } from "../auth/session.ts";
import type { Tenant } from "../tenant.ts";
import type { CheckedCredential, Envelope } from "../wire.ts";
import { Channels } from "./channels.ts";
import { Connection, type ConnectionState } from "./connection.ts";
import { Feed } from "./feed.ts";

function expiryOf(credential: CheckedCredential): number {
  return credential.kind === "key" ? Number.POSITIVE_INFINITY : credential.expiresAt * 1000;
}

function callerOf({ user, address, isAdmin }: Session): string | undefined {
  return isAdmin ? undefined : user ? `user ${user.uid}` : address;
}

export function closeSocket(socket: WebSocket, code: number, reason: string): void {
  try {
    socket.serializeAttachment(null);
    socket.close(code, reason);
  } catch {
    // It has closed already.
  }
}

/**
 * A tenant's open sockets. They hibernate: the hub holds nothing that their own saved states cannot give again, and it
 * sets no timer. A token that expires is therefore noticed at the object's next event, before anything is sent.
 */
export class Hub {
  readonly feed: Feed;
  readonly channels: Channels;
  readonly #tenant: Tenant;
  readonly #connections = new Map<WebSocket, Connection>();
  #nextExpiry = Number.POSITIVE_INFINITY;
  #schemaVersion: number;

  /** Must come before the first write after waking, since subscribers have been told all that is in the log by then. */
  constructor(tenant: Tenant, sockets: WebSocket[]) {
    const { store, database } = tenant;
    this.#tenant = tenant;
    this.feed = new Feed(store);
    this.channels = new Channels(store);
    this.#schemaVersion = store.catalog.version;
    const lapsed = sockets.flatMap((socket) => this.#wake(socket) ?? []);
    for (const connection of lapsed) this.#refuse(connection, connection.state.credential);
    // A deploy drops every socket without an event, and leaves their rows behind.
    const live = JSON.stringify([...this.#connections.values()].map(({ state }) => state.socketId));
    database.run(sql`DELETE FROM _sockets WHERE id NOT IN (SELECT value FROM json_each(${live}))`);
  }

  get size(): number {
    return this.#connections.size;
  }

  connectionOf(socket: WebSocket): Connection | undefined {
    return this.#connections.get(socket);
  }

  /** Makes room for a new socket, and gives its state. `client` is the secret by which a client keeps its id. */
  welcome(session: Session, credential: CheckedCredential, { origin }: Envelope, client = newId()): ConnectionState {
    // Others see the id but not what it is made from, so they cannot take it and read its direct messages.
    const clientId = digest(`${this.#tenant.epoch} ${client}`).slice(0, 16);
    const caller = callerOf(session);
    let own = 0;
    for (const connection of this.#connections.values()) {
      if (connection.state.clientId === clientId)
        this.close(connection, CLOSE_CODES.replaced, "The client has reconnected");
      else if (caller !== undefined && callerOf(connection.session) === caller) own++;
    }
    const { socketsPerCaller, socketsPerTenant } = SOCKET_LIMITS;
    if (own >= socketsPerCaller || this.size >= socketsPerTenant) {
      const detail = `A caller may have ${socketsPerCaller} sockets open, and a tenant ${socketsPerTenant}`;
      throw failure("rate_limited", detail, { retryAfter: 10 });
    }
    return {
      socketId: newId(),
      clientId,
      credential,
      address: session.address,
      origin,
      subscriptions: [],
      memberships: [],
    };
  }

  add(socket: WebSocket, state: ConnectionState, session: Session): Connection {
    const connection = new Connection(this.#tenant.database, socket, state, session);
    this.#connections.set(socket, connection);
    this.#nextExpiry = Math.min(this.#nextExpiry, expiryOf(state.credential));
    return connection;
  }

  close(connection: Connection, code: number, reason: string): void {
    this.#connections.delete(connection.socket);
    connection.isOpen = false;
    connection.dropSpill();
    this.feed.detach(connection);
    this.channels.detach(connection);
    closeSocket(connection.socket, code, reason);
  }

  /** A socket has closed. One that closed while the object slept is no longer listed, but its channels must hear of it. */
  forget(socket: WebSocket): void {
    if (!this.#connections.has(socket)) this.#wake(socket);
    const connection = this.#connections.get(socket);
    this.expire();
    if (connection && this.#connections.has(socket)) this.close(connection, 1000, "");
  }

  /** Checks a connection's credential again, or gives it a new one, and follows any change in its rights. */
  review(connection: Connection, credential = connection.state.credential): void {
    const session = this.#sessionOf({ ...connection.state, credential });
    if (!session) {
      this.#refuse(connection, credential);
      return;
    }
    const before = connection.session;
    connection.session = session;
    if (credential !== connection.state.credential) connection.save({ credential });
    this.#nextExpiry = Math.min(this.#nextExpiry, expiryOf(credential));
    if (before.isAdmin === session.isAdmin && isSame(before.user, session.user)) return;
    this.feed.attach(connection);
    this.channels.review(connection, before.user?.uid !== session.user?.uid);
  }

  /** Closes the sockets whose tokens have run out. */
  expire(): void {
    if (Date.now() >= this.#nextExpiry) this.#reviewAll();
  }

  /** Brings every socket up to date with what has been committed. Rights come first, so that nothing slips out. */
  settle(haveRightsChanged = false): void {
    if (haveRightsChanged) this.#reviewAll();
    else this.expire();
    const { version } = this.#tenant.store.catalog;
    if (version !== this.#schemaVersion) {
      this.#schemaVersion = version;
      for (const connection of this.#connections.values()) this.channels.review(connection, false);
    }
    if (this.feed.isBehind) this.feed.flush();
  }

  #reviewAll(): void {
    this.#nextExpiry = Number.POSITIVE_INFINITY;
    // All who must go are silenced first, or each would be told of the others' leaving.
    const refused = [...this.#connections.values()].filter(({ state }) => !this.#sessionOf(state));
    for (const connection of refused) connection.isOpen = false;
    for (const connection of this.#connections.values()) this.review(connection);
  }

  #sessionOf({ credential, address, origin }: ConnectionState): Session | undefined {
    try {
      requireOrigin(this.#tenant, origin);
      return openSession(this.#tenant, credential, address);
    } catch {
      return undefined;
    }
  }

  #refuse(connection: Connection, credential: CheckedCredential): void {
    if (expiryOf(credential) <= Date.now()) this.close(connection, CLOSE_CODES.expired, "The token has expired");
    else this.close(connection, CLOSE_CODES.revoked, "The credential is no longer valid");
  }

  /** Takes in a socket that has slept. One whose credential has lapsed is given back, to be closed once all are in. */
  #wake(socket: WebSocket): Connection | undefined {
    const state = Connection.load(this.#tenant.database, socket);
    if (!state) return undefined;
    const session = this.#sessionOf(state);
    const nobody: Session = { isAdmin: false, user: null, email: null, actor: "", provider: "jwt", address: "" };
    const connection = this.add(socket, state, session ?? nobody);
    this.channels.attach(connection);
    if (session) this.feed.attach(connection);
    connection.isOpen = session !== undefined;
    return session ? undefined : connection;
  }
}
