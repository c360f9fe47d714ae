import { type Account, failure } from "@quarters/protocol";
import { sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import { digest, newSecret } from "../core/values.ts";
import type { TenantSettings } from "../settings/settings.ts";

export const EMAIL_TOKEN_TABLES_V1 = `
CREATE TABLE _email_tokens (
  digest TEXT PRIMARY KEY, uid TEXT NOT NULL, purpose TEXT NOT NULL, expires_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
CREATE INDEX _email_tokens_by_uid ON _email_tokens (uid);`;

const HOUR = 3_600_000;
const HOURS: Record<Purpose, number> = { verify: 24, reset: 1 };
/** After this many unused tokens for one purpose, no more are sent. No inbox is flooded, and earlier links keep working. */
const MAX_UNUSED = 5;

type Purpose = "verify" | "reset";

/** An email for the gateway to send. */
export interface EmailMessage {
  purpose: Purpose;
  to: string;
  tenantId: string;
  token: string;
  /** How long the token works. */
  hours: number;
  /** The app's page that takes the token, where the tenant has set one. */
  page: string | null;
}

interface Deps extends Pick<Core, "database" | "identity"> {
  settings: TenantSettings;
}

/** The single-use tokens of verification and reset emails. Only their digests are stored. */
export class EmailTokens {
  readonly #deps: Deps;

  constructor(deps: Deps) {
    this.#deps = deps;
  }

  /** Makes a token, and gives the email that carries it, or null when the account has too many. */
  issue({ uid, email }: Account, purpose: Purpose): EmailMessage | null {
    const { database, settings, identity } = this.#deps;
    const now = Date.now();
    database.run(sql`DELETE FROM _email_tokens WHERE uid = ${uid} AND expires_at <= ${now}`);
    const unused = sql`SELECT count(*) FROM _email_tokens WHERE uid = ${uid} AND purpose = ${purpose}`;
    if ((database.value<number>(unused) ?? 0) >= MAX_UNUSED) return null;
    const [token, hours] = [newSecret(), HOURS[purpose]];
    database.run(sql`INSERT INTO _email_tokens VALUES (${digest(token)}, ${uid}, ${purpose}, ${now + hours * HOUR})`);
    return { purpose, to: email, tenantId: identity.id, token, hours, page: settings.current.auth[`${purpose}Url`] };
  }

  /** The uid that a token was made for. Throws when it is unknown, used or expired. */
  ownerOf(token: string, purpose: Purpose): string {
    const uid = this.#deps.database.value<string>(sql`SELECT uid FROM _email_tokens
      WHERE digest = ${digest(token)} AND purpose = ${purpose} AND expires_at > ${Date.now()}`);
    if (uid !== undefined) return uid;
    throw failure("unauthenticated", "The token is not valid, has been used or has expired. Ask for a new one");
  }

  /** Ends an account's tokens: those for one purpose, or all. */
  revoke(uid: string, purpose?: Purpose): void {
    this.#deps.database.run(
      sql`DELETE FROM _email_tokens WHERE uid = ${uid} AND purpose = coalesce(${purpose ?? null}, purpose)`,
    );
  }
}
