import { failure, parseExact, type RouteHeaders, type RouteQuery, type SchemaResult } from "@quarters/protocol";
import { isSame, stringifyExact, toSource } from "@quarters/schema";
import { loadVersion, sql } from "@quarters/store";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import { MAIN_BRANCH } from "../core/wire.ts";
import { SYSTEM } from "../core/writer.ts";
import { saveSchema } from "../schema/commands.ts";
import type { Branches, Offer } from "./branches.ts";

export type PromoteOptions = RouteQuery<"branches.promote"> & RouteHeaders<"branches.promote">;

export interface PromoteDeps extends Pick<Core, "identity" | "database" | "store" | "writer"> {
  branches: Branches;
}

/** A branch's schema, for a target whose own is `theirs`. They agree if it has had that schema at version `since` or later. */
export function offerSchema({ store, database }: PromoteDeps, theirs: string | undefined, since: number): Offer {
  const { version, schema } = store.catalog;
  const wanted = theirs === undefined ? undefined : parseExact(theirs);
  let hasAgreed = isSame(toSource(schema), wanted);
  for (let earlier = version - 1; wanted && !hasAgreed && earlier >= Math.max(since, 1); earlier--) {
    hasAgreed = isSame(toSource(loadVersion(database, earlier)), wanted);
  }
  return { version, source: toSource(schema), hasAgreed };
}

/** Gives one branch the schema of another, unless that would overwrite changes which the source has never had. */
export async function promote(
  main: PromoteDeps,
  session: Session,
  from: string,
  to: string,
  options: PromoteOptions,
): Promise<SchemaResult> {
  if (from === to) throw failure("bad_request", "A branch cannot be promoted to itself");
  const { identity, database, writer, branches } = main;
  const offerOf = async (name: string, theirs?: string, since = 0): Promise<Offer> =>
    name === MAIN_BRANCH
      ? offerSchema(main, theirs, since)
      : branches.client(name).call("branch.offer", { theirs, since });
  const epochOf = (name: string): string => (name === MAIN_BRANCH ? identity.epoch : branches.epochOf(name));
  const [source, target] = [epochOf(from), epochOf(to)];

  const present = await offerOf(to);
  const since = database.value<number>(
    sql`SELECT version FROM _promotions WHERE giver = ${source} AND receiver = ${target}`,
  );
  const offer = await offerOf(from, stringifyExact(present.source), since);
  if (!offer.hasAgreed) {
    throw failure(
      "conflict",
      `The schema of ${to} has changed since it last agreed with ${from}. Save it in ${from}, and make your changes on top`,
    );
  }
  const saving = { ...options, version: options.version ?? present.version };
  const body = new TextEncoder().encode(stringifyExact(offer.source)).buffer as ArrayBuffer;
  // Another branch takes the schema from `main` and not from the caller, so it cannot make this check.
  writer.revalidate(session);
  const result =
    to === MAIN_BRANCH
      ? await saveSchema(main, session, offer.source, saving)
      : await branches.client(to).call("schema.save", { ...saving, body });
  if (options.dryRun) return result;
  // They agree as of now, whichever way the next promotion goes.
  writer.write(SYSTEM, () =>
    database.run(sql`INSERT OR REPLACE INTO _promotions
      VALUES (${source}, ${target}, ${offer.version}), (${target}, ${source}, ${result.version})`),
  );
  return result;
}
