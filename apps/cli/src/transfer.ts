import { openAsBlob, statSync } from "node:fs";
import { writeAtomic } from "./atomic-write.ts";
import { CliError, messageOf } from "./cli-error.ts";
import { bytes, type Output } from "./terminal/output.ts";
import { withProgress } from "./terminal/progress.ts";

/** The format that a file's name suggests. */
export function formatOf(file: string): "csv" | "ndjson" | "json" | undefined {
  if (/\.(ndjson|jsonl)$/i.test(file)) return "ndjson";
  if (/\.json$/i.test(file)) return "json";
  return /\.csv$/i.test(file) ? "csv" : undefined;
}

/** Opens a file for upload. It is read lazily. */
export async function openFile(path: string): Promise<Blob> {
  try {
    if (!statSync(path).isFile()) throw new Error("it is not a file");
    return await openAsBlob(path);
  } catch (error) {
    throw new CliError(`Cannot read ${path} (${messageOf(error)}).`);
  }
}

/** Streams a download into a file that only its owner can read, or for `-` to standard output. */
export async function download(file: string, body: ReadableStream<Uint8Array>, out: Output): Promise<void> {
  if (file === "-") return writeAtomic(file, body);
  let size = 0;
  async function* counted(report: (done: number) => void): AsyncGenerator<Uint8Array> {
    for await (const chunk of body) {
      size += chunk.byteLength;
      report(size);
      yield chunk;
    }
  }
  await withProgress("Downloading", (report) => writeAtomic(file, counted(report), 0o600), bytes);
  out.result({ file, bytes: size }, `Wrote ${file} (${bytes(size)}).`);
}
