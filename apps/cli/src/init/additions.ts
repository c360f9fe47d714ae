import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { CliError, messageOf } from "../cli-error.ts";

/** A link that leads nowhere counts too: writing to it would make a file somewhere else. */
export const isTaken = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function write(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw new CliError(`Cannot write ${path} (${messageOf(error)}).`);
  }
}

/** Adds files to the working directory, and keeps the account of what became of each. */
export class Additions {
  readonly created: string[] = [];
  readonly extended: string[] = [];
  readonly kept: string[] = [];

  /** Calls `create`, unless the path is taken. */
  make(path: string, create: () => void): void {
    const taken = isTaken(path);
    if (!taken) create();
    (taken ? this.kept : this.created).push(path);
  }

  file(path: string, content: string | Uint8Array): void {
    this.make(path, () => write(path, content));
  }

  /** For content that includes whatever the file had. */
  extend(path: string, content: string): void {
    (isTaken(path) ? this.extended : this.created).push(path);
    write(path, content);
  }
}
