import { CLOSE_CODES } from "@quarters/protocol";
import { isSame } from "@quarters/schema";
import { newId, sql } from "@quarters/store";
import type { Sessions } from "../auth/sessions.ts";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import { digest } from "../core/values.ts";
import type { CheckedCredential, Envelope } from "../core/wire.ts";
import { Channels } from "./channels.ts";
import { Connection, type ConnectionState } from "./connection.ts";
import { Connections } from "./connections.ts";
import { Feed } from "./feed.ts";

function expiryOf(credential: CheckedCredential): number {
  return credential.kind === "key" ? Number.POSITIVE_INFINITY : credential.expiresAt * 1000;
}

export function closeSocket(socket: WebSocket, code: number, reason: string): void {
  try {
    socket.serializeAttachment(null);
    socket.close(code, reason);
  } catch {
    // It has closed already.
  }
}

export interface HubDeps extends Pick<Core, "identity" | "database" | "store"> {
  sessions: Sessions;
}

/**
 * A tenant's open sockets. They hibernate: the hub holds nothing that cannot be rebuilt from their saved states, and it
 * sets no timer. A token that expires is therefore noticed at the object's next event, before anything is sent.
 */
export class Hub {
  readonly feed: Feed;
  readonly channels: Channels;
  readonly #deps: HubDeps;
  readonly #connections = new Connections();
  #hasDeletedOrphans = false;
  #nextExpiry = Number.POSITIVE_INFINITY;
  #schemaVersion: number;

  /** Must come before the first write after waking, since it takes all that is in the log as sent. */
  constructor(deps: HubDeps, sockets: WebSocket[]) {
    const { store } = deps;
    this.#deps = deps;
    this.feed = new Feed(store);
    this.channels = new Channels(store);
    this.#schemaVersion = store.catalog.version;
    const unauthorized = sockets.flatMap((socket) => this.#restore(socket) ?? []);
    this.#closeAll(unauthorized);
  }

  connectionOf(socket: WebSocket): Connection | undefined {
    return this.#connections.ofSocket(socket);
  }

  /** Makes room for a new socket, and gives its state. `client` is the secret by which a client keeps its id. */
  prepare(session: Session, { origin }: Envelope, client = newId()): ConnectionState {
    // Others see the id but not what it is made from, so they cannot take it and read its direct messages.
    const clientId = digest(`${this.#deps.identity.epoch} ${client}`).slice(0, 16);
    const earlier = this.#connections.ofClient(clientId);
    if (earlier) this.close(earlier, CLOSE_CODES.replaced, "The client has reconnected");
    this.#connections.requireCapacity(session);
    if (!this.#hasDeletedOrphans) this.#deleteOrphanedStates();
    return {
      socketId: newId(),
      clientId,
      credential: session.credential,
      address: session.address,
      origin,
      subscriptions: [],
      memberships: [],
    };
  }

  add(socket: WebSocket, state: ConnectionState, session: Session): Connection {
    const connection = new Connection(this.#deps.database, socket, state, session);
    this.#connections.add(connection);
    this.#nextExpiry = Math.min(this.#nextExpiry, expiryOf(state.credential));
    return connection;
  }

  close(connection: Connection, code: number, reason: string): void {
    this.#connections.remove(connection);
    connection.isOpen = false;
    connection.dropSpill();
    this.feed.detach(connection);
    this.channels.detach(connection);
    closeSocket(connection.socket, code, reason);
  }

  /** A socket has closed. One that closed while the object slept is no longer listed, but its channels must announce it. */
  onClose(socket: WebSocket): void {
    if (!this.connectionOf(socket)) this.#restore(socket);
    this.#closeExpired();
    const connection = this.connectionOf(socket);
    if (connection) this.close(connection, 1000, "");
  }

  /** Gives a connection a new credential, and follows any change in its rights. */
  renew(connection: Connection, credential: CheckedCredential): void {
    const session = this.#sessionOf({ ...connection.state, credential });
    if (!session) {
      this.#closeUnauthorized(connection, credential);
      return;
    }
    // This may be refused, and then the old session must stay as it is.
    connection.save({ credential });
    this.#nextExpiry = Math.min(this.#nextExpiry, expiryOf(credential));
    this.#setSession(connection, session);
  }

  /** Closes the sockets whose tokens have run out. */
  #closeExpired(): void {
    const now = Date.now();
    if (now < this.#nextExpiry) return;
    const expired: Connection[] = [];
    this.#nextExpiry = Number.POSITIVE_INFINITY;
    for (const connection of this.#connections.all()) {
      const expiry = expiryOf(connection.state.credential);
      if (expiry <= now) expired.push(connection);
      else this.#nextExpiry = Math.min(this.#nextExpiry, expiry);
    }
    this.#closeAll(expired);
  }

  /** Brings every socket up to date with what has been committed. Rights come first, so that nothing slips out. */
  sync(haveRightsChanged = false): void {
    this.#closeExpired();
    if (haveRightsChanged) this.#revalidateAll();
    const { version } = this.#deps.store.catalog;
    if (version !== this.#schemaVersion) {
      this.#schemaVersion = version;
      for (const connection of this.#connections.all()) this.channels.revalidate(connection, false);
    }
    if (this.feed.isBehind) this.feed.flush();
  }

  #revalidateAll(): void {
    const checked = this.#connections
      .all()
      .map((connection) => ({ connection, session: this.#sessionOf(connection.state) }));
    this.#closeAll(checked.filter(({ session }) => !session).map(({ connection }) => connection));
    for (const { connection, session } of checked) if (session) this.#setSession(connection, session);
  }

  #setSession(connection: Connection, session: Session): void {
    const before = connection.session;
    connection.session = session;
    if (before.isAdmin === session.isAdmin && isSame(before.user, session.user)) return;
    this.feed.attach(connection);
    this.channels.revalidate(connection, before.user?.uid !== session.user?.uid);
  }

  /** All are marked as closed first, or each would be sent the others' leaving. */
  #closeAll(connections: Connection[]): void {
    for (const connection of connections) connection.isOpen = false;
    for (const connection of connections) this.#closeUnauthorized(connection, connection.state.credential);
  }

  /**
   * A deploy drops every socket without an event, and leaves their rows behind. This waits for a new socket, since
   * what wakes the object may be the closing of one that is no longer listed, and whose row is still needed.
   */
  #deleteOrphanedStates(): void {
    this.#hasDeletedOrphans = true;
    const live = JSON.stringify(this.#connections.all().map(({ state }) => state.socketId));
    this.#deps.database.run(sql`DELETE FROM _sockets WHERE id NOT IN (SELECT value FROM json_each(${live}))`);
  }

  #sessionOf({ credential, address, origin }: ConnectionState): Session | undefined {
    try {
      return this.#deps.sessions.open(credential, address, origin);
    } catch {
      return undefined;
    }
  }

  #closeUnauthorized(connection: Connection, credential: CheckedCredential): void {
    if (expiryOf(credential) <= Date.now()) this.close(connection, CLOSE_CODES.expired, "The token has expired");
    else this.close(connection, CLOSE_CODES.revoked, "The credential is no longer valid");
  }

  /** Restores a socket after hibernation. One whose credential has ended is returned, to be closed once all are restored. */
  #restore(socket: WebSocket): Connection | undefined {
    const state = Connection.load(this.#deps.database, socket);
    if (!state) return undefined;
    const session = this.#sessionOf(state);
    const { address, credential } = state;
    const anonymous: Session = {
      isAdmin: false,
      user: null,
      email: null,
      actor: "",
      provider: "jwt",
      address,
      credential,
    };
    const connection = this.add(socket, state, session ?? anonymous);
    this.channels.attach(connection);
    if (session) this.feed.attach(connection);
    connection.isOpen = session !== undefined;
    return session ? undefined : connection;
  }
}
