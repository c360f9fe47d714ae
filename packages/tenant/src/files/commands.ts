import { failure, type StoredFile, type Success } from "@quarters/protocol";
import { readableFile, sql, uploadAllowance } from "@quarters/store";
import { prefixOf } from "../core/bucket.ts";
import { type Command, SUCCESS } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import { UPLOAD_GRACE } from "./clean-up-job.ts";

/** Permission to store one upload. With `epoch` the gateway ends it, even if the caller's token or rate has run out. */
export interface UploadTicket {
  id: string;
  key: string;
  maxSize: number;
  epoch: string;
}

/** A file, and where it lies in the bucket. */
export interface LocatedFile extends StoredFile {
  key: string;
}

/** The bytes never pass through the object: the gateway moves them between the caller and R2. */
export interface FileCommands {
  "files.begin": Command<{ name: string; type: string }, UploadTicket>;
  "files.finish": Command<{ id: string; size: number }, Success>;
  "files.cancel": Command<{ id: string }, Success>;
  "files.locate": Command<{ collection: string; id: string; field: string }, LocatedFile>;
}

type Deps = Pick<Core, "identity" | "database" | "store" | "writer" | "scheduler">;

export function fileCommands({ identity, database, store, writer, scheduler }: Deps): FileCommands {
  return {
    "files.begin": {
      access: "tenant",
      run({ name, type }, session) {
        const maxSize = uploadAllowance(store.context(session), type);
        const id = Buffer.from(crypto.getRandomValues(new Uint8Array(16))).toString("hex");
        const [key, now] = [`${prefixOf(identity)}files/${id}`, Date.now()];
        // The row comes before the object, so that a crash leaves nothing unlisted.
        writer.write(session, () => {
          database.run(sql`INSERT INTO _files (id, key, name, type, uploader, created_at, released_at, check_at)
            VALUES (${id}, ${key}, ${name}, ${type}, ${session.actor}, ${now}, ${now}, ${now + UPLOAD_GRACE})`);
          scheduler.notify();
        });
        return { id, key, maxSize, epoch: identity.epoch };
      },
    },

    "files.finish": {
      access: "admin",
      run: ({ id, size }, session) =>
        writer.write(session, () => {
          const isFinished = database.first(sql`UPDATE _files SET size = ${size}
            WHERE id = ${id} AND created_at > ${Date.now() - UPLOAD_GRACE} RETURNING id`);
          if (!isFinished) throw failure("bad_request", "An upload may take at most a day");
          return SUCCESS;
        }),
    },

    "files.cancel": {
      access: "admin",
      run: ({ id }, session) =>
        writer.write(session, () => {
          database.run(sql`DELETE FROM _files WHERE id = ${id}`);
          scheduler.notify();
          return SUCCESS;
        }),
    },

    "files.locate": {
      access: "tenant",
      run({ collection, id: recordId, field }, session) {
        const id = readableFile(store.context(session), collection, recordId, field);
        const row = database.first<[string, string, string, number]>(
          sql`SELECT key, name, type, size FROM _files WHERE id = ${id} AND size IS NOT NULL`,
        );
        if (!row) throw failure("not_found", "The file that this record names is no longer stored");
        const [key, name, type, size] = row;
        return { id, key, name, type, size };
      },
    },
  };
}
