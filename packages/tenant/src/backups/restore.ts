import { failure, parseExact, QuartersError } from "@quarters/protocol";
import { isObject } from "@quarters/schema";
import { type Caller, dropStaging, type SchemaLine, Staging, sql } from "@quarters/store";
import { prepareSandbox } from "../functions/functions.ts";
import type { Tenant } from "../tenant.ts";
import { addAccounts, addSharedFiles } from "./contents.ts";
import { checkHead, damaged, parseLine, SectionReader } from "./format.ts";

/** Whose snapshot it is: this branch's own, one that was uploaded, or that of the branch which this one is made from. */
export type Origin = "own" | "uploaded" | "branch";

const restoring = new WeakSet<Tenant>();

async function begin(tenant: Tenant, text: string, origin: Origin): Promise<Staging> {
  const line = parseExact(text) as SchemaLine;
  if (line[0] !== "schema") throw damaged("it has no schema");
  if (isObject(line[1].source) && line[1].source.functions !== undefined) await prepareSandbox();
  tenant.requireOpen();
  return new Staging(tenant.store, line, origin === "own");
}

async function stage(tenant: Tenant, reader: SectionReader, origin: Origin): Promise<Staging> {
  let hasHead = false;
  let staging: Staging | undefined;
  for await (const lines of reader.section()) {
    tenant.requireOpen();
    if (!hasHead && lines.length > 0) checkHead(lines.shift() as string);
    hasHead = true;
    if (!staging && lines.length > 0) staging = await begin(tenant, lines.shift() as string, origin);
    tenant.database.transaction(() => {
      for (const line of lines) staging?.add(parseLine(line));
    });
  }
  if (!staging) throw damaged("it has no schema");
  return staging;
}

/** The runtime's own complaint about a line of the wrong shape would speak of our code, not of the backup. */
function reasonOf(error: Error): string {
  const isMisshapenRow = /parameter bindings|NOT NULL constraint/.test(error.message);
  if (isMisshapenRow || error instanceof TypeError || error instanceof RangeError)
    return "a line of it has the wrong shape";
  return error.message.replace(/: SQLITE_.*/s, "").slice(0, 200);
}

/** Replaces the schema and records with a snapshot's: staged beside the live ones, checked, and only then swapped in. */
export async function restore(
  tenant: Tenant,
  caller: Caller,
  stream: AsyncIterable<Uint8Array>,
  origin: Origin,
): Promise<void> {
  const { database, store } = tenant;
  const reader = new SectionReader(stream);
  if (restoring.has(tenant)) {
    await reader.close();
    throw failure("conflict", "A restore is under way already");
  }
  restoring.add(tenant);
  try {
    const staging = await stage(tenant, reader, origin);
    tenant.requireOpen();
    store.swapIn(staging, caller, () => {
      addAccounts(database, staging);
      if (origin === "branch") addSharedFiles(database, staging);
      // Any file may have gained or lost its last record.
      database.run(sql`UPDATE _files SET check_at = max(${Date.now()}, coalesce(check_at, 0))`);
    });
    tenant.accounts.forget();
    tenant.scheduler.notify();
  } catch (error) {
    if (!tenant.isClosed) dropStaging(database);
    await reader.close();
    throw error instanceof QuartersError ? error : damaged(reasonOf(error as Error));
  } finally {
    restoring.delete(tenant);
  }
}
