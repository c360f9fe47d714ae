import type { Settings, SettingsChanges } from "@quarters/protocol";
import { type Command, type RouteCommands, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { TenantSettings } from "./settings.ts";

interface Deps extends Pick<Core, "writer" | "scheduler"> {
  settings: TenantSettings;
}

export type SettingsCommands = RouteCommands<"settings.get"> & {
  "settings.change": Command<SettingsChanges, Settings>;
};

export function settingsCommands({ settings, writer, scheduler }: Deps): SettingsCommands {
  return {
    ...routeCommands({ "settings.get": () => settings.show() }),

    "settings.change": {
      access: "admin",
      run: (changes, session) =>
        writer.write(session, () => {
          settings.change(changes);
          if (changes.backups) scheduler.notify();
          return settings.show();
        }),
    },
  };
}
