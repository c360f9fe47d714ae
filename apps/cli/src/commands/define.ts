import { parseArgs } from "node:util";
import { suggest } from "@quarters/schema";
import { CliError, messageOf } from "../cli-error.ts";
import { columns, Output } from "../terminal/output.ts";
import type { Command } from "./command.ts";

/** A flag. It takes a value if `value`, the placeholder shown in the help, is set. */
export interface Flag {
  description: string;
  value?: string;
  choices?: readonly string[];
  multiple?: true;
}

export type Flags = Record<string, Flag>;

export type Values<Declared> = {
  [Name in keyof Declared]?: Declared[Name] extends { multiple: true }
    ? string[]
    : Declared[Name] extends { choices: readonly (infer Choice)[] }
      ? Choice
      : Declared[Name] extends { value: string }
        ? string
        : boolean;
};

type Arguments<Names> = { [At in keyof Names]: Names[At] extends `[${string}]` ? string | undefined : string };

interface Definition<Declared, Names> {
  /** The words after `quarters`. */
  name: string;
  summary: string;
  /** Each as `<needed>` or `[optional]`. */
  args?: Names;
  flags: Declared;
  run(input: { args: Arguments<Names>; flags: Values<Declared>; out: Output }): Promise<void>;
}

const isHelp = (arg: string | undefined): boolean => arg === "--help" || arg === "-h";

function parse(given: string[], flags: Flags): ReturnType<typeof parseArgs> {
  const options = Object.fromEntries(
    Object.entries(flags).map(([name, { value, choices, multiple = false }]) => [
      name,
      { type: value || choices ? ("string" as const) : ("boolean" as const), multiple },
    ]),
  );
  for (const token of parseArgs({ args: given, options, strict: false, tokens: true }).tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    if (!Object.hasOwn(flags, name))
      throw new Error(`There is no flag ${rawName}.${suggest(name, Object.keys(flags))}`);
    // An unset shell variable must not send a command to the default server or tenant.
    if (value === "") throw new Error(`${rawName} is empty.`);
    const choices = flags[name]?.choices;
    if (choices && !choices.includes(value ?? "")) throw new Error(`${rawName} must be one of ${choices.join(", ")}.`);
  }
  return parseArgs({ args: given, options, allowPositionals: true });
}

/** Creates a command whose help text and usage checks are derived from its declaration. */
export function defineCommand<const Declared extends Flags, const Names extends readonly string[] = []>(
  definition: Definition<Declared, Names>,
): Command {
  const { name, summary } = definition;
  const names: readonly string[] = definition.args ?? [];
  const flags: Flags = { ...definition.flags, json: { description: "Print JSON" } };
  const usage = `Usage: quarters ${[name, ...names].join(" ")} [flags]`;
  const rows = Object.entries(flags).map(([flag, { description, choices, value = choices?.join("|") }]) => [
    `  --${flag}${value ? ` <${value}>` : ""}`,
    description,
  ]);
  const help = `${usage}\n\n${summary}.\n\n${columns(rows)}`;

  function read(given: string[]): ReturnType<typeof parseArgs> {
    try {
      const parsed = parse(given, flags);
      const [missing, extra] = [names[parsed.positionals.length], parsed.positionals[names.length]];
      if (missing?.startsWith("<")) throw new Error(`${missing} is missing.`);
      if (extra !== undefined) throw new Error(`"${extra}" is one argument too many.`);
      return parsed;
    } catch (error) {
      throw new CliError(`${messageOf(error)}\n\n${usage}\nFor the flags, run: quarters ${name} --help`, "usage");
    }
  }

  return {
    summary,
    help,
    async run(given) {
      const { values, positionals } = read(given);
      const out = new Output(values.json === true);
      await definition.run({ args: positionals as Arguments<Names>, flags: values as Values<Declared>, out });
    },
  };
}

/** Creates a command that dispatches to subcommands. An empty `name` is `quarters` itself. */
export function defineGroup(name: string, summary: string, members: Record<string, Command>, footer = ""): Command {
  const rows = Object.entries(members).map(([word, member]) => [`  ${word}`, member.summary]);
  const help = `Usage: ${`quarters ${name}`.trim()} <command> [--help]\n\n${columns(rows)}${footer}`;
  return {
    summary,
    help,
    isGroup: true,
    async run([word, ...args]) {
      if (word === undefined && name) throw new CliError(help, "usage");
      if (word === undefined || isHelp(word)) return console.log(help);
      const member = Object.hasOwn(members, word) ? members[word] : undefined;
      if (!member) {
        throw new CliError(`There is no command "${word}".${suggest(word, Object.keys(members))}\n\n${help}`, "usage");
      }
      return !member.isGroup && args.some(isHelp) ? console.log(member.help) : member.run(args);
    },
  };
}

/** The value of a flag that takes a whole number. */
export function wholeNumber(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (!/^\d{1,15}$/.test(text)) throw new CliError(`--${flag} must be a whole number, not "${text}".`, "usage");
  return Number(text);
}
