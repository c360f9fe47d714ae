import { defaultOf } from "@quarters/schema";
import { monotonicFactory } from "ulid";
import type { Table } from "../catalog/table.ts";

const pool = new Uint8Array(4096);
let used = pool.length;

/** Buffers random bytes. `ulid` would fetch each one separately, which costs more than the rest of making an id. */
function random(): number {
  if (used === pool.length) {
    crypto.getRandomValues(pool);
    used = 0;
  }
  return (pool[used++] as number) / 256;
}

/** A ULID. Ids generated in the same millisecond still sort in the order of generation. */
export const newId: () => string = monotonicFactory(random);

/** Generates the id of a new record for which the caller gave none. */
export function newRecordId({ id }: Table): string {
  return (defaultOf(id.field) as string | undefined) ?? newId();
}
