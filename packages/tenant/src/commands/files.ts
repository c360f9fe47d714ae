import { failure, type StoredFile } from "@quarters/protocol";
import { readableFile, sql, uploadAllowance } from "@quarters/store";
import { UPLOAD_GRACE } from "../files/clean-up-job.ts";
import { prefixOf } from "../storage/bucket.ts";
import { forAdmin, forAnyone, json, SUCCESS } from "./command.ts";

/** Leave to store one upload. With `epoch` the gateway ends it, whatever has become of the caller's token or rate. */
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
export const fileCommands = {
  /** The row comes before the object, so that a crash leaves nothing unlisted. */
  "files.begin": forAnyone<{ name: string; type: string }>((tenant, session, { name, type }) => {
    const maxSize = uploadAllowance(tenant.store.context(session), type);
    const id = Buffer.from(crypto.getRandomValues(new Uint8Array(16))).toString("hex");
    const [key, now] = [`${prefixOf(tenant)}files/${id}`, Date.now()];
    tenant.database.run(sql`INSERT INTO _files (id, key, name, type, uploader, created_at, released_at, check_at)
      VALUES (${id}, ${key}, ${name}, ${type}, ${session.actor}, ${now}, ${now}, ${now + UPLOAD_GRACE})`);
    tenant.scheduler.notify();
    return json({ id, key, maxSize, epoch: tenant.epoch } satisfies UploadTicket);
  }),

  "files.finish": forAdmin<{ id: string; size: number }>(({ database }, _session, { id, size }) => {
    const isFinished = database.first(sql`UPDATE _files SET size = ${size}
      WHERE id = ${id} AND created_at > ${Date.now() - UPLOAD_GRACE} RETURNING id`);
    if (!isFinished) throw failure("bad_request", "An upload may take at most a day");
    return SUCCESS;
  }),

  "files.cancel": forAdmin<{ id: string }>(({ database, scheduler }, _session, { id }) => {
    database.run(sql`DELETE FROM _files WHERE id = ${id}`);
    scheduler.notify();
    return SUCCESS;
  }),

  "files.locate": forAnyone<{ collection: string; id: string; field: string }>(
    ({ database, store }, session, { collection, id: recordId, field }) => {
      const id = readableFile(store.context(session), collection, recordId, field);
      const row = database.first<[string, string, string, number]>(
        sql`SELECT key, name, type, size FROM _files WHERE id = ${id} AND size IS NOT NULL`,
      );
      if (!row) throw failure("not_found", "The file that this record names is no longer stored");
      const [key, name, type, size] = row;
      return json({ id, key, name, type, size } satisfies LocatedFile);
    },
  ),
};
