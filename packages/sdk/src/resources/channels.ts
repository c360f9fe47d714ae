import type { QuartersClient } from "../client.ts";
import { type Channel, type JoinOptions, Membership } from "../realtime/channel.ts";

/**
 * Presence and messages that are not stored. The schema's `channels` says who may join.
 *
 * @example
 * using room = app.channels.join("doc:1", { state: { name: "Ada" }, onPresence: showPeople, onMessage: draw });
 * room.broadcast({ x: 10, y: 20 });
 */
export class ChannelsResource {
  readonly #client: QuartersClient;

  constructor(client: QuartersClient) {
    this.#client = client;
  }

  join<State = unknown, Data = unknown>(name: string, options: JoinOptions<State, Data> = {}): Channel<State, Data> {
    return new Membership(this.#client.socket, name, options);
  }
}
