import { accountCommands } from "./accounts.ts";
import { adminCommands } from "./admin.ts";
import type { Command } from "./command.ts";
import { identityCommands } from "./identity.ts";
import { recordCommands } from "./records.ts";
import { schemaCommands } from "./schema.ts";

export const COMMANDS = {
  ...accountCommands,
  ...adminCommands,
  ...identityCommands,
  ...recordCommands,
  ...schemaCommands,
};

export type CommandName = keyof typeof COMMANDS;
export type CommandInput<Name extends CommandName> =
  (typeof COMMANDS)[Name] extends Command<infer Input> ? Input : never;
