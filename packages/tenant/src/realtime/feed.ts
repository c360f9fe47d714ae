import { type FrameId, failure, SOCKET_LIMITS } from "@quarters/protocol";
import { type Change, changesAfter, type Store, type VisibleChange, type Watch } from "@quarters/store";
import type { Connection, SubscriptionState } from "./connection.ts";

/** What one commit may send. Sockets buffer without bound, so past this the subscribers reload at their own pace. */
const MAX_FRAMES = 200_000;
const MAX_CHARACTERS = 64 * 1024 * 1024;

interface Subscriber {
  connection: Connection;
  id: FrameId;
  /** The start of each of its change frames. */
  head: string;
  group: Group;
}

/** Subscribers with the same filter and rights. Each change is filtered and serialized once for all of them. */
interface Group {
  watch: Watch;
  subscribers: Set<Subscriber>;
}

function tailOf({ seq, event, recordId, record }: VisibleChange): string {
  return `"seq":${seq},"event":"${event}","recordId":${JSON.stringify(recordId)}${record ? `,"record":${record}` : ""}}`;
}

/** Sends new entries of the change log to subscribers. It only reads the log, so it never sends a rolled-back write. */
export class Feed {
  readonly #store: Store;
  readonly #groups = new Map<string, Group>();
  readonly #subscribers = new Map<Connection, Map<FrameId, Subscriber>>();
  #sentSeq: number;
  #schemaVersion: number;

  constructor(store: Store) {
    this.#store = store;
    this.#sentSeq = store.log.seq;
    this.#schemaVersion = store.catalog.version;
  }

  get isBehind(): boolean {
    return this.#sentSeq !== this.#store.log.seq;
  }

  /** Subscribing with an id that is in use replaces that subscription. */
  subscribe(connection: Connection, state: SubscriptionState, since: number | undefined): void {
    const others = connection.state.subscriptions.filter(({ id }) => id !== state.id);
    if (others.length >= SOCKET_LIMITS.subscriptions) {
      throw failure("too_large", `A socket may have at most ${SOCKET_LIMITS.subscriptions} subscriptions`);
    }
    const watch = this.#watchOf(connection, state);
    const { seq } = this.#store.log;
    const changes = since === undefined ? [] : this.#read(since);
    const missed = changes && watch.replay(changes);
    connection.save({ subscriptions: [...others, state] });
    const { head } = this.#add(connection, state.id, watch);
    // Not the newest `seq`: a client that is cut off before its replay or reset must get it when it resumes.
    connection.send("subscribed", state.id, `"seq":${Math.min(since ?? seq, seq)}`);
    if (!missed) connection.send("reset", state.id, `"seq":${seq}`);
    for (const change of missed ?? []) connection.sendText(head + tailOf(change));
  }

  unsubscribe(connection: Connection, id: FrameId): void {
    this.#remove(this.#subscribers.get(connection)?.get(id));
    connection.save({ subscriptions: connection.state.subscriptions.filter((state) => state.id !== id) });
  }

  /**
   * Compiles a connection's subscriptions under its present rights and schema. One that now sees something else is
   * reset, and one that is no longer allowed ends with an error.
   */
  attach(connection: Connection): void {
    for (const state of connection.state.subscriptions) {
      const known = this.#subscribers.get(connection)?.get(state.id)?.group.watch.key;
      try {
        const watch = this.#watchOf(connection, state);
        this.#add(connection, state.id, watch);
        // Unsent changes follow the reset, so its `seq` must lie before theirs.
        if (known !== undefined && known !== watch.key) connection.send("reset", state.id, `"seq":${this.#sentSeq}`);
      } catch (error) {
        this.unsubscribe(connection, state.id);
        connection.sendError(state.id, error, true);
      }
    }
  }

  detach(connection: Connection): void {
    for (const subscriber of this.#subscribers.get(connection)?.values() ?? []) this.#remove(subscriber);
    this.#subscribers.delete(connection);
  }

  flush(): void {
    const { log, catalog } = this.#store;
    const since = this.#sentSeq;
    this.#sentSeq = log.seq;
    const isNewSchema = catalog.version !== this.#schemaVersion;
    this.#schemaVersion = catalog.version;
    if (this.#groups.size === 0 || since === log.seq) return;
    if (isNewSchema) {
      const connections = [...this.#subscribers.keys()];
      for (const connection of connections) this.detach(connection);
      for (const connection of connections) this.attach(connection);
    }
    const changes = isNewSchema ? undefined : this.#read(since);
    let [frames, characters] = [MAX_FRAMES, MAX_CHARACTERS];
    for (const { watch, subscribers } of this.#groups.values()) {
      const tails = this.#visibleChanges(watch, changes)?.map(tailOf);
      const size = (tails?.reduce((sum, tail) => sum + tail.length, 0) ?? 0) * subscribers.size;
      if (!tails || size > characters || (tails.length > 1 && tails.length * subscribers.size > frames)) {
        for (const { connection, id } of subscribers) connection.send("reset", id, `"seq":${log.seq}`);
        continue;
      }
      frames -= tails.length * subscribers.size;
      characters -= size;
      for (const tail of tails) {
        for (const { connection, head } of subscribers) connection.sendText(head + tail);
      }
    }
  }

  /** A watch that fails must not fail the write, which has committed, nor keep the others from their changes. */
  #visibleChanges(watch: Watch, changes: Change[] | undefined): VisibleChange[] | undefined {
    try {
      return !changes || changes.some((change) => watch.isInvalidatedBy(change))
        ? undefined
        : watch.visibleChanges(changes);
    } catch (error) {
      console.error("A subscription could not filter a change:", error);
      return undefined;
    }
  }

  /** The changes after `since`, or undefined where they are too many, too large, or no longer all in the log. */
  #read(since: number): Change[] | undefined {
    const changes: Change[] = [];
    let [reached, characters] = [since, 0];
    for (const change of changesAfter(this.#store.database, since)) {
      // An import's rows take numbers without entries, so its mark names the entry that it follows.
      const follows = (change.recordId === null ? change.previous : null) ?? change.seq - 1;
      characters += change.characters;
      if (follows > reached || characters > SOCKET_LIMITS.replayBytes) return undefined;
      if (changes.push(change) > SOCKET_LIMITS.replayChanges) return undefined;
      reached = change.seq;
    }
    return reached === this.#store.log.seq ? changes : undefined;
  }

  #watchOf({ session }: Connection, { collection, where, expand, hasTextValues }: SubscriptionState): Watch {
    return this.#store.watch(session, collection, { where, expand }, { hasTextValues });
  }

  #add(connection: Connection, id: FrameId, watch: Watch): Subscriber {
    const own = this.#subscribers.get(connection) ?? new Map<FrameId, Subscriber>();
    this.#remove(own.get(id));
    const group = this.#groups.get(watch.key) ?? { watch, subscribers: new Set() };
    const subscriber = { connection, id, group, head: `{"type":"change","id":${JSON.stringify(id)},` };
    group.subscribers.add(subscriber);
    this.#groups.set(watch.key, group);
    this.#subscribers.set(connection, own.set(id, subscriber));
    return subscriber;
  }

  #remove(subscriber: Subscriber | undefined): void {
    if (!subscriber) return;
    const { connection, id, group } = subscriber;
    this.#subscribers.get(connection)?.delete(id);
    group.subscribers.delete(subscriber);
    if (group.subscribers.size === 0) this.#groups.delete(group.watch.key);
  }
}
