import { excerpt, type FrameId, failure, SOCKET_LIMITS } from "@quarters/protocol";
import { mayUseName, type Store } from "@quarters/store";
import { boundedJson } from "../core/values.ts";
import type { Connection, MembershipState } from "./connection.ts";
import { Room } from "./room.ts";

/** Presence and messages. They are stored only in the sockets' own state. */
export class Channels {
  readonly #store: Store;
  readonly #rooms = new Map<string, Room>();

  constructor(store: Store) {
    this.#store = store;
  }

  /** Joining again with the same id and channel changes the member's state. */
  join(connection: Connection, id: FrameId, channel: string, state: unknown): void {
    this.#requireAllowed(connection, channel);
    const others = connection.state.memberships.filter((known) => known.id !== id);
    const earlier = connection.state.memberships.find((known) => known.id === id || known.channel === channel);
    if (earlier && (earlier.id !== id || earlier.channel !== channel)) {
      throw failure(
        "conflict",
        `This socket has joined ${excerpt(earlier.channel)} as ${JSON.stringify(earlier.id)}. Leave that first`,
      );
    }
    if (others.length >= SOCKET_LIMITS.channels) {
      throw failure("too_large", `A socket may join at most ${SOCKET_LIMITS.channels} channels`);
    }
    const membership = { id, channel, state: boundedJson(state, SOCKET_LIMITS.presenceCharacters, "A presence state") };
    this.#rooms.get(channel)?.requireCapacity(connection, membership);
    connection.save({ memberships: [...others, membership] });
    this.#add(connection, membership);
    connection.send("joined", id, `"clientId":"${connection.state.clientId}"`);
    this.#rooms.get(channel)?.announce(earlier ? undefined : connection);
  }

  leave(connection: Connection, id: FrameId): void {
    const { memberships } = connection.state;
    const left = memberships.find((known) => known.id === id);
    if (!left) return;
    connection.save({ memberships: memberships.filter((known) => known !== left) });
    this.#remove(connection, left.channel);
  }

  /** From a member to the others, or to the one client in `to`. */
  relay(sender: Connection, id: FrameId, data: unknown, to: string | undefined): void {
    const membership = sender.state.memberships.find((known) => known.id === id);
    if (!membership) throw failure("bad_request", "Join a channel before publishing to it");
    const from = `"from":"${sender.state.clientId}","uid":${JSON.stringify(sender.session.user?.uid ?? null)}`;
    const members = `${from},"data":${boundedJson(data, SOCKET_LIMITS.messageCharacters, "A message")}`;
    const isRecipient = (member: Connection): boolean =>
      to === undefined ? member !== sender : member.state.clientId === to;
    if (this.#deliver(membership.channel, members, isRecipient) === 0 && to !== undefined) {
      throw failure("not_found", `The channel has no client ${excerpt(to)}`);
    }
  }

  /** From the server to every member. */
  publish(channel: string, json: string): void {
    this.#deliver(channel, `"from":null,"uid":null,"data":${json}`, () => true);
  }

  /** Restores the memberships of a socket after hibernation, without announcing them. */
  attach(connection: Connection): void {
    for (const membership of connection.state.memberships) this.#add(connection, membership);
  }

  /** Ends the memberships that are no longer allowed. With another user, the rest are announced again. */
  revalidate(connection: Connection, isOtherUser: boolean): void {
    for (const { id, channel } of connection.state.memberships) {
      try {
        this.#requireAllowed(connection, channel);
        if (isOtherUser) this.#rooms.get(channel)?.announce();
      } catch (error) {
        this.leave(connection, id);
        connection.sendError(id, error, true);
      }
    }
  }

  detach(connection: Connection): void {
    for (const { channel } of connection.state.memberships) this.#remove(connection, channel);
  }

  #requireAllowed({ session }: Connection, channel: string): void {
    if (mayUseName(this.#store.catalog.schema.channels, channel, session)) return;
    throw failure("forbidden", `The schema's channels do not let this caller join ${excerpt(channel)}`);
  }

  #add(connection: Connection, membership: MembershipState): void {
    const room = this.#rooms.get(membership.channel) ?? new Room();
    room.members.set(connection, membership);
    this.#rooms.set(membership.channel, room);
  }

  #remove(connection: Connection, channel: string): void {
    const room = this.#rooms.get(channel);
    room?.members.delete(connection);
    if (room?.members.size === 0) this.#rooms.delete(channel);
    else room?.announce();
  }

  #deliver(channel: string, members: string, isRecipient: (member: Connection) => boolean): number {
    const recipients = [...(this.#rooms.get(channel)?.members ?? [])].filter(([member]) => isRecipient(member));
    for (const [member, { id }] of recipients) member.send("message", id, members);
    return recipients.length;
  }
}
