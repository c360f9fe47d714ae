import { type Sql, sql } from "@quarters/store";
import type { Tenant } from "../tenant.ts";

/**
 * The spans of time that a backup or a copied branch shows, in milliseconds. One that is still being made has no end.
 *
 * A file must be kept while one of them names it. Listing each one's files would cost a row for every file and copy;
 * instead a file is kept when the time that it was in use overlaps such a span.
 */
const PINS = sql`SELECT since, until FROM _backups UNION ALL SELECT since, until FROM _branches WHERE since IS NOT NULL`;

/** Whether something that was in use from `created` until `released` may be named by a backup or a branch. */
export function isPinned(created: Sql, released: Sql): Sql {
  return sql`EXISTS (SELECT 1 FROM (${PINS}) pin WHERE pin.since <= ${released} AND coalesce(pin.until >= ${created}, 1))`;
}

/** Has the files that no record uses looked at again, since something that kept them has gone. */
export function recheckFiles({ database, scheduler }: Tenant): void {
  database.run(sql`UPDATE _files SET check_at = ${Date.now()} WHERE released_at IS NOT NULL`);
  scheduler.notify();
}
