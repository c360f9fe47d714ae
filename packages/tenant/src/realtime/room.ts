import { failure, SOCKET_LIMITS } from "@quarters/protocol";
import type { Connection, MembershipState } from "./connection.ts";

/** Every member is sent the whole list, so its length is bounded as well as the number of members. */
const LIST_CHARACTERS = 128 * 1024;
/** A list that takes more than this to send to everyone is delayed, and then covers all changes made meanwhile. */
const AT_ONCE_CHARACTERS = 256 * 1024;
const CHARACTERS_PER_MILLISECOND = 32 * 1024;

function entryOf({ state, session }: Connection, membership: MembershipState): string {
  return `{"clientId":"${state.clientId}","uid":${JSON.stringify(session.user?.uid ?? null)},"state":${membership.state}}`;
}

/** The members of one channel. */
export class Room {
  readonly members = new Map<Connection, MembershipState>();
  #isScheduled = false;

  requireCapacity(connection: Connection, membership: MembershipState): void {
    if (!this.members.has(connection) && this.members.size >= SOCKET_LIMITS.channelMembers) {
      throw failure("too_large", `A channel may have at most ${SOCKET_LIMITS.channelMembers} members`);
    }
    let characters = entryOf(connection, membership).length;
    for (const [member, known] of this.members) if (member !== connection) characters += entryOf(member, known).length;
    if (characters > LIST_CHARACTERS) {
      throw failure("too_large", `A channel's members and states may take ${LIST_CHARACTERS} characters together`);
    }
  }

  /** Tells everyone who is here. A `newcomer` never waits. */
  announce(newcomer?: Connection): void {
    if (this.#isScheduled && !newcomer) return;
    const presence = this.#presence();
    const cost = presence.length * this.members.size;
    if (!this.#isScheduled && cost <= AT_ONCE_CHARACTERS) {
      this.#broadcast(presence);
      return;
    }
    newcomer?.send("presence", this.members.get(newcomer)?.id ?? null, presence);
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    // An object does not hibernate while a timer runs, so this one is not lost.
    setTimeout(() => {
      this.#isScheduled = false;
      this.#broadcast(this.#presence());
    }, cost / CHARACTERS_PER_MILLISECOND);
  }

  #presence(): string {
    return `"members":[${Array.from(this.members, ([member, membership]) => entryOf(member, membership)).join(",")}]`;
  }

  #broadcast(presence: string): void {
    for (const [member, { id }] of this.members) member.send("presence", id, presence);
  }
}
