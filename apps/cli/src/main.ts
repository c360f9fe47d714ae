#!/usr/bin/env node
import { CliError } from "./cli-error.ts";
import type { Command } from "./commands/command.ts";
import { serve } from "./commands/serve.ts";

const commands = new Map<string, Command>([["serve", serve]]);

const usage = [
  "Usage: quarters <command> [--help]",
  "",
  ...[...commands].map(([name, { summary }]) => `  ${name.padEnd(10)}${summary}`),
].join("\n");

const [name = "--help", ...args] = process.argv.slice(2);
const command = commands.get(name);
const isHelp = (arg: string): boolean => arg === "--help" || arg === "-h";

// A parent that gave us a channel wants us to end with it, even when it is killed.
process.once("disconnect", () => process.exit(1));
process.channel?.unref();

try {
  if (isHelp(name)) console.log(usage);
  else if (!command) throw new CliError(`There is no command "${name}".\n\n${usage}`);
  else if (args.some(isHelp)) console.log(command.help);
  else await command.run(args);
} catch (error) {
  console.error(error instanceof CliError ? error.message : error);
  process.exit(1);
}
