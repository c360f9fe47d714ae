import { failure, parseExact, type SchemaResult } from "@quarters/protocol";
import { isSame, stringifyExact, toSource } from "@quarters/schema";
import { type Caller, loadVersion, type SaveOptions, sql } from "@quarters/store";
import { saveSchema } from "../commands/schema.ts";
import type { Tenant } from "../tenant.ts";
import { MAIN_BRANCH } from "../wire.ts";
import { askPeer } from "./peer.ts";

/** A branch's schema, and whether it has grown from the one that it was asked about. */
export interface Offer {
  version: number;
  source: unknown;
  hasAgreed: boolean;
}

/** What a branch offers a receiver whose schema is `theirs`. They agree if it has had that schema at version `since` or later. */
export function offerSchema({ store, database }: Tenant, theirs: string | undefined, since: number): Offer {
  const { version, schema } = store.catalog;
  const wanted = theirs === undefined ? undefined : parseExact(theirs);
  let hasAgreed = isSame(toSource(schema), wanted);
  for (let earlier = version - 1; wanted && !hasAgreed && earlier >= Math.max(since, 1); earlier--) {
    hasAgreed = isSame(toSource(loadVersion(database, earlier)), wanted);
  }
  return { version, source: toSource(schema), hasAgreed };
}

/** Gives one branch the schema of another, unless that would overwrite changes which the giver has never had. */
export async function promote(
  main: Tenant,
  caller: Caller,
  from: string,
  to: string,
  options: SaveOptions,
): Promise<SchemaResult> {
  if (from === to) throw failure("bad_request", "A branch cannot be promoted to itself");
  const { branches, database } = main;
  const offerOf = async (name: string, theirs?: string, since = 0): Promise<Offer> =>
    name === MAIN_BRANCH
      ? offerSchema(main, theirs, since)
      : askPeer(main, branches.peer(name), "branch.offer", { theirs, since });
  const epochOf = (name: string): string => (name === MAIN_BRANCH ? main.epoch : branches.peer(name).epoch);
  const [giver, receiver] = [epochOf(from), epochOf(to)];

  const present = await offerOf(to);
  const since = database.value<number>(
    sql`SELECT version FROM _promotions WHERE giver = ${giver} AND receiver = ${receiver}`,
  );
  const offer = await offerOf(from, stringifyExact(present.source), since);
  if (!offer.hasAgreed) {
    throw failure(
      "conflict",
      `The schema of ${to} has changed since it last agreed with ${from}. Save it in ${from}, and make your changes on top`,
    );
  }
  const saving = { ...options, version: options.version ?? present.version };
  const body = new TextEncoder().encode(stringifyExact(offer.source)).buffer;
  const result: SchemaResult =
    to === MAIN_BRANCH
      ? await saveSchema(main, caller, offer.source, saving)
      : await askPeer(main, branches.peer(to), "schema.save", { ...saving, body });
  if (options.dryRun) return result;
  main.requireOpen();
  // They agree as of now, whichever way the next promotion goes.
  database.run(sql`INSERT OR REPLACE INTO _promotions
    VALUES (${giver}, ${receiver}, ${offer.version}), (${receiver}, ${giver}, ${result.version})`);
  return result;
}
