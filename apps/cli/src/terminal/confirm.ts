import { createInterface } from "node:readline";
import { CliError } from "../cli-error.ts";
import { printable } from "./output.ts";

export const YES = { yes: { description: "Do not ask" } } as const;

/** Returns only if the user confirms at the terminal. Without a terminal, it throws an error that includes `remedy`. */
export async function confirm(warning: string, remedy: string, signal?: AbortSignal): Promise<void> {
  const { stdin, stderr } = process;
  if (!stdin.isTTY || !stderr.isTTY) {
    throw new CliError(`${warning} Nothing was changed. To go ahead, ${remedy}.`, "unconfirmed");
  }
  stderr.write(`${printable(warning)} Go ahead? [y/N] `);
  // The terminal edits the line itself, so that Ctrl-C stays a signal.
  for await (const answer of createInterface({ input: stdin, terminal: false, signal })) {
    stdin.pause();
    if (/^y(es)?$/i.test(answer.trim())) return;
    break;
  }
  throw new CliError("Nothing was changed.", "unconfirmed");
}
