import { defaultOf } from "@quarters/schema";
import { monotonicFactory } from "ulid";
import type { Table } from "../catalog/table.ts";

const pool = new Uint8Array(4096);
let used = pool.length;

/** The library asks the runtime for each byte on its own, which costs more than the rest of making an id. */
function random(): number {
  if (used === pool.length) {
    crypto.getRandomValues(pool);
    used = 0;
  }
  return (pool[used++] as number) / 256;
}

/** A ULID. Those made in one millisecond still sort in the order they were made. */
export const newId: () => string = monotonicFactory(random);

/** The id of a new record that was given none. */
export function newRecordId({ id }: Table): string {
  return (defaultOf(id.field) as string | undefined) ?? newId();
}
