import type { KeyInfo } from "@quarters/protocol";
import { type Command, type RouteCommands, routeCommands, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { NewKey } from "../core/wire.ts";
import type { Keys } from "./keys.ts";

interface Deps extends Pick<Core, "writer"> {
  keys: Keys;
}

export type KeyCommands = RouteCommands<"keys.list" | "keys.revoke"> & {
  /** The gateway makes the key, since only it has the secret that signs one. */
  "keys.add": Command<NewKey, KeyInfo>;
};

export function keyCommands({ keys, writer }: Deps): KeyCommands {
  return {
    ...routeCommands({
      "keys.list": () => ({ data: keys.list() }),

      "keys.revoke": ({ id }, session) => {
        writer.write(session, () => keys.revoke(id));
        return SUCCESS;
      },
    }),

    "keys.add": {
      access: "admin",
      run(key, session) {
        writer.write(session, () => keys.add(key));
        return keys.list().find(({ id }) => id === key.id) as KeyInfo;
      },
    },
  };
}
