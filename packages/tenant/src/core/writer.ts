import type { Database } from "@quarters/store";
import { revoked, type Session } from "./session.ts";

/** Stands for the session of work that has no credential to recheck, such as a job's. */
export const SYSTEM = "system";

/** On whose behalf a write is made. */
export type Author = Session | typeof SYSTEM;

interface Hooks {
  /** Throws unless the credential is still valid, and still gives the same rights. */
  revalidateSession(session: Session): void;
  /** Brings the log, the alarm and the sockets in line with the database. It also runs after a rollback. */
  afterCommit(haveRightsChanged: boolean): void;
}

/**
 * The one way to write to a tenant.
 *
 * Checking the caller once, when a request arrives, is not enough. Other events run at every `await`, and one of them
 * may revoke the key, disable the account or erase the tenant. So the check is made here, in the same synchronous step
 * as the transaction, and no command has to remember it.
 *
 * @example
 * const answer = await askAnotherService();
 * writer.write(session, () => database.run(sql`INSERT INTO _answers VALUES (${answer})`));
 */
export class Writer {
  readonly #database: Database;
  readonly #hooks: Hooks;
  #depth = 0;
  #haveRightsChanged = false;
  #isClosed = false;

  constructor(database: Database, hooks: Hooks) {
    this.#database = database;
    this.#hooks = hooks;
  }

  /** The tenant is being erased, or has been. */
  get isClosed(): boolean {
    return this.#isClosed;
  }

  /** Rechecks the author, runs `work` in a transaction, and then does what follows a commit. Writes may nest. */
  write<Result>(author: Author, work: () => Result): Result {
    return this.writeInParts(author, () => this.#database.transaction(work));
  }

  /**
   * As {@link write}, for work that opens a transaction for each of its parts, such as a batch that is not atomic. One
   * more around them all would make SQLite keep every page that the parts change until the last has ended.
   */
  writeInParts<Result>(author: Author, work: () => Result): Result {
    this.revalidate(author);
    this.#depth++;
    try {
      return work();
    } finally {
      if (--this.#depth === 0) this.afterCommit();
    }
  }

  /** The recheck alone, for a request that has waited and goes on to read or to call another object. */
  revalidate(author: Author): void {
    if (this.#isClosed) throw revoked();
    if (author !== SYSTEM) this.#hooks.revalidateSession(author);
  }

  /** Says that the present write may end a credential or change what one grants, so open sockets are checked again. */
  rightsChanged(): void {
    this.#haveRightsChanged = true;
  }

  /** Runs after every write. It costs next to nothing when nothing has changed. */
  afterCommit(): void {
    if (this.#isClosed) return;
    const haveRightsChanged = this.#haveRightsChanged;
    this.#haveRightsChanged = false;
    this.#hooks.afterCommit(haveRightsChanged);
  }

  /** From now on every statement throws, so a request that was waiting can neither read nor write. */
  close(): void {
    this.#isClosed = true;
    this.#database.close(revoked);
  }
}
