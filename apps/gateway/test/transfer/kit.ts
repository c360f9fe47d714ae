import { runInDurableObject } from "cloudflare:test";
import type { Caller, TestTenant } from "../kit.ts";

export const CSV = { "content-type": "text/csv" };
export const NDJSON = { "content-type": "application/x-ndjson" };
export const JSON_ARRAY = { "content-type": "application/json" };

export const ndjson = (records: unknown[]) => records.map((record) => `${JSON.stringify(record)}\n`).join("");
export const utf8 = (text: string) => new TextEncoder().encode(text);
export const latin1 = (text: string) => Uint8Array.from(text, (character) => character.charCodeAt(0));
export const utf16 = (text: string) => new Uint8Array(Buffer.from(text, "utf16le"));

/** The faults of an answer in short: `"3 price type"`. */
export const brief = ({ errors }: any) => errors.map(({ line, field, code }: any) => `${line} ${field} ${code}`);

export const column = async (who: Caller, collection: string, field: string, query?: object) =>
  (await who.all(collection, query)).map((record) => record[field]);

/** The names of the tables that imports have staged. */
export const staged = (tenant: TestTenant) =>
  runInDurableObject(tenant.object(), (_object, { storage }) =>
    storage.sql
      .exec<{ name: string }>("SELECT name FROM sqlite_master WHERE name GLOB '_importing_*'")
      .toArray()
      .map(({ name }) => name),
  );

/** An import whose body the test writes as it goes. */
export function openImport(admin: Caller, path: string) {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const writer = writable.getWriter();
  return { answer: admin.send("POST", path, readable, CSV), writer, write: (text: string) => writer.write(utf8(text)) };
}
