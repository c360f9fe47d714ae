import { CLOSE_CODES } from "@quarters/protocol";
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
import { Roster } from "./roster.ts";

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

/**
 * A tenant's open sockets. They hibernate: the hub holds nothing that their own saved states cannot give again, and it
 * sets no timer. A token that expires is therefore noticed at the object's next event, before anything is sent.
 */
export class Hub {
  readonly feed: Feed;
  readonly channels: Channels;
  readonly #tenant: Tenant;
  readonly #roster = new Roster();
  #isSwept = false;
  #nextExpiry = Number.POSITIVE_INFINITY;
  #schemaVersion: number;

  /** Must come before the first write after waking, since subscribers have been told all that is in the log by then. */
  constructor(tenant: Tenant, sockets: WebSocket[]) {
    const { store } = tenant;
    this.#tenant = tenant;
    this.feed = new Feed(store);
    this.channels = new Channels(store);
    this.#schemaVersion = store.catalog.version;
    const lapsed = sockets.flatMap((socket) => this.#wake(socket) ?? []);
    this.#dismiss(lapsed);
  }

  get size(): number {
    return this.#roster.size;
  }

  connectionOf(socket: WebSocket): Connection | undefined {
    return this.#roster.ofSocket(socket);
  }

  /** Makes room for a new socket, and gives its state. `client` is the secret by which a client keeps its id. */
  welcome(session: Session, credential: CheckedCredential, { origin }: Envelope, client = newId()): ConnectionState {
    // Others see the id but not what it is made from, so they cannot take it and read its direct messages.
    const clientId = digest(`${this.#tenant.epoch} ${client}`).slice(0, 16);
    const earlier = this.#roster.ofClient(clientId);
    if (earlier) this.close(earlier, CLOSE_CODES.replaced, "The client has reconnected");
    this.#roster.requireRoom(session);
    if (!this.#isSwept) this.#sweep();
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
    this.#roster.add(connection);
    this.#nextExpiry = Math.min(this.#nextExpiry, expiryOf(state.credential));
    return connection;
  }

  close(connection: Connection, code: number, reason: string): void {
    this.#roster.remove(connection);
    connection.isOpen = false;
    connection.dropSpill();
    this.feed.detach(connection);
    this.channels.detach(connection);
    closeSocket(connection.socket, code, reason);
  }

  /** A socket has closed. One that closed while the object slept is no longer listed, but its channels must hear of it. */
  forget(socket: WebSocket): void {
    if (!this.connectionOf(socket)) this.#wake(socket);
    this.expire();
    const connection = this.connectionOf(socket);
    if (connection) this.close(connection, 1000, "");
  }

  /** Gives a connection a new credential, and follows any change in its rights. */
  renew(connection: Connection, credential: CheckedCredential): void {
    const session = this.#sessionOf({ ...connection.state, credential });
    if (!session) {
      this.#refuse(connection, credential);
      return;
    }
    // This may be refused, and then the old rights must stand whole.
    connection.save({ credential });
    this.#nextExpiry = Math.min(this.#nextExpiry, expiryOf(credential));
    this.#adopt(connection, session);
  }

  /** Closes the sockets whose tokens have run out. */
  expire(): void {
    const now = Date.now();
    if (now < this.#nextExpiry) return;
    const expired: Connection[] = [];
    this.#nextExpiry = Number.POSITIVE_INFINITY;
    for (const connection of this.#roster.all()) {
      const expiry = expiryOf(connection.state.credential);
      if (expiry <= now) expired.push(connection);
      else this.#nextExpiry = Math.min(this.#nextExpiry, expiry);
    }
    this.#dismiss(expired);
  }

  /** Brings every socket up to date with what has been committed. Rights come first, so that nothing slips out. */
  settle(haveRightsChanged = false): void {
    this.expire();
    if (haveRightsChanged) this.#reviewAll();
    const { version } = this.#tenant.store.catalog;
    if (version !== this.#schemaVersion) {
      this.#schemaVersion = version;
      for (const connection of this.#roster.all()) this.channels.review(connection, false);
    }
    if (this.feed.isBehind) this.feed.flush();
  }

  #reviewAll(): void {
    const reviewed = this.#roster
      .all()
      .map((connection) => ({ connection, session: this.#sessionOf(connection.state) }));
    this.#dismiss(reviewed.filter(({ session }) => !session).map(({ connection }) => connection));
    for (const { connection, session } of reviewed) if (session) this.#adopt(connection, session);
  }

  #adopt(connection: Connection, session: Session): void {
    const before = connection.session;
    connection.session = session;
    if (before.isAdmin === session.isAdmin && isSame(before.user, session.user)) return;
    this.feed.attach(connection);
    this.channels.review(connection, before.user?.uid !== session.user?.uid);
  }

  /** All who must go are silenced first, or each would be told of the others' leaving. */
  #dismiss(connections: Connection[]): void {
    for (const connection of connections) connection.isOpen = false;
    for (const connection of connections) this.#refuse(connection, connection.state.credential);
  }

  /**
   * A deploy drops every socket without an event, and leaves their rows behind. This waits for a new socket, since
   * what wakes the object may be the closing of one that is no longer listed, and whose row is still needed.
   */
  #sweep(): void {
    this.#isSwept = true;
    const live = JSON.stringify(this.#roster.all().map(({ state }) => state.socketId));
    this.#tenant.database.run(sql`DELETE FROM _sockets WHERE id NOT IN (SELECT value FROM json_each(${live}))`);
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
    const { address, credential } = state;
    const nobody: Session = {
      isAdmin: false,
      user: null,
      email: null,
      actor: "",
      provider: "jwt",
      address,
      credential,
    };
    const connection = this.add(socket, state, session ?? nobody);
    this.channels.attach(connection);
    if (session) this.feed.attach(connection);
    connection.isOpen = session !== undefined;
    return session ? undefined : connection;
  }
}
