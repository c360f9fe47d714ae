import { createHash } from "node:crypto";
import { failure } from "@quarters/protocol";
import { stringifyExact } from "@quarters/schema";
import type { Answer, Context } from "../request/context.ts";
import type { Database } from "../sql/database.ts";
import { sql } from "../sql/fragment.ts";

const DAY = 86_400_000;
/** Fits a row's 2 MB limit at three bytes per character. */
const PART_CHARACTERS = 500_000;
const SWEEP_BATCH_SIZE = 200;
/**
 * The SDK's keys start with a timestamp, which is kept as a prefix. Ordered by digest alone, the keys of a batch would
 * each rewrite a different database page.
 */
const TIME_PREFIX = /^~[0-9a-z]{8,9}~/;

/** The day up to which each database is known to hold no expired keys. */
const swept = new WeakMap<Database, number>();

function digest(text: string): string {
  return createHash("sha256").update(text).digest("base64url").slice(0, 22);
}

/** Keys are stored by day, so expiry needs neither an index nor an alarm: later idempotent writes delete old keys. */
function sweep(database: Database, today: number): void {
  if (swept.get(database) === today) return;
  const expired = sql`SELECT day, key, part FROM _idempotency WHERE day < ${today - 1} LIMIT ${SWEEP_BATCH_SIZE}`;
  const { rowsWritten } = database.run(sql`DELETE FROM _idempotency WHERE (day, key, part) IN (${expired})`);
  if (rowsWritten === 0) swept.set(database, today);
}

function* partsOf(text: string): Generator<string> {
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + PART_CHARACTERS;
    // Splitting a surrogate pair would turn both halves into U+FFFD.
    if ((text.charCodeAt(end) & 0xfc00) === 0xdc00) end++;
    yield text.slice(start, end);
  }
}

/**
 * Runs a write at most once per key, inside the caller's transaction, so that the write and its key commit together. A
 * failed write changes nothing and stores no key. A key is kept for at least one day and at most two.
 */
export function runIdempotent(context: Context, clientKey: string, request: unknown, write: () => Answer): Answer {
  const { database, caller } = context;
  const isAnonymous = !caller.isAdmin && !caller.user;
  const key =
    (TIME_PREFIX.exec(clientKey)?.[0] ?? "") + digest(JSON.stringify([caller.isAdmin, caller.user?.uid, clientKey]));
  // The client's key is never stored, so the fingerprint cannot be used to guess a password in the request.
  const fingerprint = digest(clientKey + stringifyExact(request));
  const today = Math.floor(Date.now() / DAY);
  const stored = [
    ...database.rows<[string, number, number | null, string]>(
      sql`SELECT fingerprint, status, version, body FROM _idempotency WHERE day IN (${today - 1}, ${today}) AND key = ${key} ORDER BY day, part`,
    ),
  ];
  if (stored[0]) {
    const [first, status, version] = stored[0];
    if (first !== fingerprint) throw failure("conflict", "This idempotency key was used for a different request");
    const body = stored.map((part) => part[3]).join("");
    return { status, body, version: version ?? undefined, brief: isAnonymous ? body : undefined };
  }

  const answer = write();
  const [body, version] = isAnonymous ? [answer.brief ?? "null", null] : [answer.body, answer.version ?? null];
  let part = 0;
  for (const text of partsOf(body)) {
    database.run(
      sql`INSERT INTO _idempotency VALUES (${today}, ${key}, ${part++}, ${fingerprint}, ${answer.status}, ${version}, ${text})`,
    );
  }
  sweep(database, today);
  return answer;
}
