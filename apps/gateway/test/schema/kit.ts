import { runInDurableObject } from "cloudflare:test";
import type { TestTenant } from "../kit.ts";

export const SCHEMA = "/admin/schema";
export const FORCED = "/admin/schema?allowDataLoss=true";

/** A schema of one entity, whose collection is `item`. */
export const item = (fields: object, options: object = {}, validation?: object) => ({
  entities: { definitions: { Item: { fields, ...options } }, validation },
});

export const migration = (version: string, ...changes: object[]) => ({ migrations: [{ version, changes }] });
export const rename = (from: string, to: string) => ({ type: "renameField", from, to });

/** A problem's faults, as `field:code`. */
export const faultsOf = (problem: any): string[] => problem.errors.map(({ field, code }: any) => `${field}:${code}`);

export const rowsOf = (tenant: TestTenant, query: string) =>
  runInDurableObject(tenant.object(), (_, state) => state.storage.sql.exec(query).toArray() as any[]);

/** The rows that SQLite reads and writes in the tenant's object while `work` runs. */
export async function costOf(tenant: TestTenant, work: () => Promise<unknown>) {
  const cursors: { rowsRead: number; rowsWritten: number }[] = [];
  await runInDurableObject(tenant.object(), (_, { storage: { sql } }) => {
    const exec = sql.exec.bind(sql);
    sql.exec = (query: string, ...values: unknown[]): any => {
      const cursor = exec(query, ...values);
      cursors.push(cursor);
      return cursor;
    };
  });
  await work();
  return runInDurableObject(tenant.object(), (_, { storage: { sql } }) => {
    Reflect.deleteProperty(sql, "exec");
    const sum = (key: "rowsRead" | "rowsWritten") => cursors.reduce((total, cursor) => total + cursor[key], 0);
    return { read: sum("rowsRead"), written: sum("rowsWritten") };
  });
}
