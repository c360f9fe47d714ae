import { type Account, failure } from "@quarters/protocol";
import { type Database, sql } from "@quarters/store";
import type { Tenant } from "../tenant.ts";
import type { Letter } from "../wire.ts";
import { digest, newSecret } from "./secret.ts";

const HOUR = 3_600_000;
const HOURS: Record<Letter["purpose"], number> = { verify: 24, reset: 1 };
/** With this many unspent, a further request sends nothing. No inbox is flooded, and no earlier link is undone. */
const MAX_UNSPENT = 5;

/** Makes a single-use token, and gives the letter that carries it. */
export function writeLetter(
  { database, settings, id }: Tenant,
  { uid, email }: Account,
  purpose: Letter["purpose"],
): Letter | null {
  const now = Date.now();
  database.run(sql`DELETE FROM _email_tokens WHERE uid = ${uid} AND expires_at <= ${now}`);
  const unspent = sql`SELECT count(*) FROM _email_tokens WHERE uid = ${uid} AND purpose = ${purpose}`;
  if ((database.value<number>(unspent) ?? 0) >= MAX_UNSPENT) return null;
  const [token, hours] = [newSecret(), HOURS[purpose]];
  database.run(sql`INSERT INTO _email_tokens VALUES (${digest(token)}, ${uid}, ${purpose}, ${now + hours * HOUR})`);
  return { purpose, to: email, tenantId: id, token, hours, page: settings.current.auth[`${purpose}Url`] };
}

/** The uid that a token was made for. Throws when it is unknown, spent or expired. */
export function holderOf(database: Database, token: string, purpose: Letter["purpose"]): string {
  const uid = database.value<string>(
    sql`SELECT uid FROM _email_tokens WHERE digest = ${digest(token)} AND purpose = ${purpose} AND expires_at > ${Date.now()}`,
  );
  if (uid === undefined)
    throw failure("unauthenticated", "The token is not valid, has been used or has expired. Ask for a new one");
  return uid;
}

/** Ends an account's tokens: those for one purpose, or all. */
export function spendTokens(database: Database, uid: string, purpose?: Letter["purpose"]): void {
  database.run(sql`DELETE FROM _email_tokens WHERE uid = ${uid} AND purpose = coalesce(${purpose ?? null}, purpose)`);
}
