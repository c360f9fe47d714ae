import { oversightCommands } from "../oversight/commands.ts";
import { accountCommands } from "./accounts.ts";
import { adminCommands } from "./admin.ts";
import { backupCommands } from "./backups.ts";
import { branchCommands } from "./branches.ts";
import type { Command } from "./command.ts";
import { fileCommands } from "./files.ts";
import { functionCommands } from "./functions.ts";
import { identityCommands } from "./identity.ts";
import { lockCommands } from "./locks.ts";
import { openApiCommands } from "./openapi.ts";
import { recordCommands } from "./records.ts";
import { schemaCommands } from "./schema.ts";
import { transferCommands } from "./transfer.ts";
import { webhookCommands } from "./webhooks.ts";

export const COMMANDS = {
  ...accountCommands,
  ...adminCommands,
  ...backupCommands,
  ...branchCommands,
  ...fileCommands,
  ...functionCommands,
  ...identityCommands,
  ...lockCommands,
  ...openApiCommands,
  ...oversightCommands,
  ...webhookCommands,
  ...recordCommands,
  ...schemaCommands,
  ...transferCommands,
};

export type CommandName = keyof typeof COMMANDS;
export type CommandInput<Name extends CommandName> =
  (typeof COMMANDS)[Name] extends Command<infer Input> ? Input : never;
