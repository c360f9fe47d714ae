import { createInterface } from "node:readline";
import { CliError } from "../cli-error.ts";
import { printable } from "./output.ts";

export const YES = { yes: { about: "Do not ask" } } as const;

/** Returns only if the person at the terminal agrees. Without a terminal it refuses, and names `remedy`. */
export async function confirm(danger: string, remedy: string, signal?: AbortSignal): Promise<void> {
  const { stdin, stderr } = process;
  if (!stdin.isTTY || !stderr.isTTY) {
    throw new CliError(`${danger} Nothing was changed. To go ahead, ${remedy}.`, "unconfirmed");
  }
  stderr.write(`${printable(danger)} Go ahead? [y/N] `);
  // The terminal edits the line itself, so that Ctrl-C stays a signal.
  for await (const answer of createInterface({ input: stdin, terminal: false, signal })) {
    stdin.pause();
    if (/^y(es)?$/i.test(answer.trim())) return;
    break;
  }
  throw new CliError("Nothing was changed.", "unconfirmed");
}
