import { runInDurableObject } from "cloudflare:test";
import { vi } from "vitest";
import type { TestTenant } from "../kit.ts";

/** Runs SQL in the tenant's object, past the API. */
export function runSql({ object }: TestTenant, statement: string) {
  return runInDurableObject(object(), (_instance, state) => state.storage.sql.exec(statement).toArray());
}

/** What the requests of `work` cost in SQLite, as Cloudflare bills it. */
export async function measure<Result>({ object }: TestTenant, work: () => Promise<Result>) {
  const spy = await runInDurableObject(object(), (_instance, state) => vi.spyOn(state.storage.sql, "exec"));
  const result = await work();
  const cost = await runInDurableObject(object(), () => {
    const cursors = spy.mock.results.flatMap(({ type, value }) => (type === "return" ? [value] : []));
    spy.mockRestore();
    const total = (count: "rowsRead" | "rowsWritten") => cursors.reduce((sum, cursor) => sum + cursor[count], 0);
    return { statements: cursors.length, read: total("rowsRead"), written: total("rowsWritten") };
  });
  return { ...cost, result };
}
