import type { App } from "./server.ts";

/** Work that goes on until the server is killed under it. */
export interface Workload {
  /** Does one piece, and notes what was acknowledged. */
  step(): Promise<void>;
  /** After each restart, with no step under way: throws unless what is stored fits what was acknowledged. */
  check(): Promise<void>;
  /** After the last round: makes the checks that had to wait, and says what was done. */
  finish(): Promise<string> | string;
}

export function times<T>(length: number, make: (n: number) => T): T[] {
  return Array.from({ length }, (_, n) => make(n));
}

export async function readAll<Row>(app: App, collection: string): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const row of app.collection(collection).iterate()) rows.push(row as Row);
  return rows;
}

/** The names of the stored entities, each with its fields. */
export async function storedEntities(app: App): Promise<Record<string, { fields: object }>> {
  const { entities } = await app.admin.schema.source();
  return (entities as { definitions: Record<string, { fields: object }> }).definitions;
}
