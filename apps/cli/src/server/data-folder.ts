import { accessSync, constants, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { CliError, messageOf } from "../cli-error.ts";

export interface DataFolder {
  path: string;
  release(): void;
}

const SQLITE_BUSY = 5;

/** Keeps each lock from being garbage collected, which would close it. */
const held = new Set<DatabaseSync>();

/**
 * Creates the data folder and locks it, since two servers would each run their own copy of every object. Without
 * `folder`, it creates a temporary one, and deletes it on release.
 *
 * The lock is an open SQLite transaction. Unlike a PID file, it is released when the process ends, so a crash leaves no
 * stale lock.
 */
export function openDataFolder(folder?: string): DataFolder {
  const path = resolve(folder ?? mkdtempSync(join(tmpdir(), "quarters-")));
  let lock: DatabaseSync | undefined;
  const release = (): void => {
    if (lock && held.delete(lock)) lock.close();
    if (folder === undefined) rmSync(path, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
    // The timeout lets a server that was just told to stop finish doing so.
    lock = new DatabaseSync(join(path, "server.lock"), { timeout: 1000 });
    held.add(lock);
    lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return { path, release };
  } catch (error) {
    release();
    if (error instanceof Error && "errcode" in error && error.errcode === SQLITE_BUSY) {
      throw new CliError(`Another Quarters server is using ${path}. Stop it, or set QUARTERS_DATA to another folder.`);
    }
    throw new CliError(`Cannot write to the data folder ${path} (${messageOf(error)}). Set QUARTERS_DATA to another.`);
  }
}
