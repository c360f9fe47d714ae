import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { CliError, messageOf } from "./cli-error.ts";

type Content = string | AsyncIterable<Uint8Array>;

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

async function replace(
  path: string,
  source: Iterable<string> | AsyncIterable<Uint8Array>,
  mode?: number,
): Promise<void> {
  const tempPath = `${path}.${randomUUID().slice(0, 8)}.tmp`;
  const discard = (): void => rmSync(tempPath, { force: true });
  const interrupted = (signal: NodeJS.Signals): void => {
    discard();
    process.kill(process.pid, signal);
  };
  mkdirSync(dirname(path), { recursive: true });
  for (const signal of SIGNALS) process.once(signal, interrupted);
  try {
    await pipeline(source, createWriteStream(tempPath, { flags: "wx", mode, flush: true }));
    renameSync(tempPath, path);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupted);
    discard();
  }
}

/** Writes a file atomically, so a failure leaves the previous content intact. `-` is standard output. */
export async function writeAtomic(path: string, content: Content, mode?: number): Promise<void> {
  const source = typeof content === "string" ? [content] : content;
  try {
    if (path === "-") return await pipeline(source, process.stdout, { end: false });
    if (!existsSync(path)) return await replace(path, source, mode);
    const present = statSync(path);
    // A rename would replace a device or a pipe with a regular file.
    if (!present.isFile()) return await pipeline(source, createWriteStream(path));
    await replace(realpathSync(path), source, mode ?? present.mode);
  } catch (error) {
    throw new CliError(`Could not write ${path === "-" ? "the output" : path} (${messageOf(error)}).`);
  }
}
