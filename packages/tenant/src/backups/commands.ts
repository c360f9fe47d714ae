import { type Backup, failure } from "@quarters/protocol";
import { type Sql, sql } from "@quarters/store";
import { putChunks } from "../core/bucket.ts";
import { Download, type RouteCommands, type RoutesOf, routeCommands, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import { BACKUP_SPANS, type Backups } from "./backups.ts";
import { checkHead, parseLine, SectionReader, withChecksum } from "./format.ts";
import type { Restorer } from "./restore.ts";

/** An answer sent during an upload often reaches the client as a broken pipe, so this much is read before a refusal. */
const MAX_DRAINED = 256 * 1024 * 1024;

/** The second section of a download. A backup leaves with its files, so that another installation can restore it. */
export interface BackupFiles {
  /** The lines of the files that were in use at some time of a span, which `span` selects as `since` and `until`. */
  download(span: Sql): AsyncIterable<string>;
  /** Stores the files that these lines hold. None comes into use unless `lines` ends without an error. */
  upload(session: Session, lines: AsyncIterator<unknown[]>, backupKey: string): Promise<void>;
}

interface Deps extends Pick<Core, "identity" | "env"> {
  backups: Backups;
  restorer: Restorer;
  files: BackupFiles;
}

export type BackupCommands = RouteCommands<RoutesOf<"backups">>;

async function* download({ files }: Deps, id: string, stored: ReadableStream<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield* stored;
  yield* withChecksum(files.download(sql`${BACKUP_SPANS} WHERE id = ${id}`));
}

async function* parsedLines(batches: AsyncIterable<string[]>): AsyncGenerator<unknown[]> {
  for await (const lines of batches) for (const line of lines) yield parseLine(line);
}

async function* checkedText(reader: SectionReader): AsyncGenerator<string> {
  let hasHead = false;
  for await (const lines of reader.section()) {
    if (!hasHead) checkHead(lines[0] ?? "");
    hasHead = true;
    yield lines.join("");
  }
}

/** Keeps a downloaded backup as one of this branch's, once its checksums match. */
async function upload(
  { env, backups, files }: Deps,
  session: Session,
  stream: AsyncIterable<Uint8Array>,
): Promise<Backup> {
  const reader = new SectionReader(stream);
  try {
    return await backups.store(session, "uploaded", async (key) => {
      const bytes = await putChunks(env.STORAGE, key, withChecksum(checkedText(reader)));
      await files.upload(session, parsedLines(reader.section()), key);
      await reader.requireEnd();
      return { bytes, seq: null };
    });
  } catch (error) {
    await reader.close(MAX_DRAINED);
    throw error;
  }
}

export function backupCommands(deps: Deps): BackupCommands {
  const { identity, backups, restorer } = deps;
  return routeCommands({
    "backups.list": () => ({ data: backups.list() }),

    "backups.take": (_input, session) => backups.take(session, "manual"),

    "backups.upload": ({ stream }, session) => {
      if (!stream) throw failure("bad_request", "Send a downloaded backup as the request's body");
      return upload(deps, session, stream);
    },

    "backups.download": async ({ id }) =>
      new Download(download(deps, id, await backups.open(id)), {
        "content-type": "application/x-ndjson",
        "content-disposition": `attachment; filename="${identity.id}-${identity.branch}-${id}.quarters"`,
      }),

    "backups.restore": async ({ id }, session) => {
      const origin = backups.get(id).kind === "uploaded" ? "uploaded" : "own";
      await restorer.restore(session, await backups.open(id), origin);
      return SUCCESS;
    },

    "backups.remove": async ({ id }, session) => {
      await backups.remove(session, backups.get(id).id);
      return SUCCESS;
    },
  });
}
