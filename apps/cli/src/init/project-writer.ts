import { lstatSync, mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { CliError, messageOf } from "../cli-error.ts";

/** A dangling symlink counts too: writing to it would create a file somewhere else. */
export const pathExists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function write(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw new CliError(`Cannot write ${path} (${messageOf(error)}).`);
  }
}

/** Adds files to the working directory, and records whether each was created, extended or kept. */
export class ProjectWriter {
  readonly created: string[] = [];
  readonly extended: string[] = [];
  readonly kept: string[] = [];

  /** Calls `create`, unless the path exists. */
  make(path: string, create: () => void): void {
    const taken = pathExists(path);
    if (!taken) create();
    (taken ? this.kept : this.created).push(path);
  }

  file(path: string, content: string | Uint8Array): void {
    this.make(path, () => write(path, content));
  }

  /** Overwrites the file. `content` must include the file's previous content. */
  extend(path: string, content: string): void {
    (pathExists(path) ? this.extended : this.created).push(path);
    write(path, content);
  }
}
