import { parseBody, type SchemaResult } from "@quarters/protocol";
import { isObject, toSource } from "@quarters/schema";
import { type Caller, listVersions, loadVersion, type SaveOptions } from "@quarters/store";
import { prepareSandbox } from "../functions/functions.ts";
import type { Tenant } from "../tenant.ts";
import { type Command, forAdmin, forAnyone, json, type Newest } from "./command.ts";

const listSchema: Command<undefined>["run"] = ({ store }, session) => {
  const { version } = store.catalog;
  return { ...json({ version, data: store.listSchema(session) }), version };
};

export async function saveSchema(
  tenant: Tenant,
  caller: Caller,
  document: unknown,
  options: SaveOptions,
): Promise<SchemaResult> {
  if (isObject(document) && document.functions !== undefined) await prepareSandbox();
  return tenant.store.saveSchema(caller, document, options);
}

export const schemaCommands = {
  "schema.usable": forAnyone(listSchema),
  "schema.list": forAdmin(listSchema),

  "schema.save": forAdmin<SaveOptions & { body: ArrayBuffer }>(async (tenant, session, { body, ...options }) => ({
    ...json(await saveSchema(tenant, session, parseBody(body), options)),
    version: tenant.store.catalog.version,
  })),

  "schema.source": forAdmin<{ version?: number }>(({ store, database }, _session, { version }) => ({
    ...json(toSource(version === undefined ? store.catalog.schema : loadVersion(database, version))),
    version: version ?? store.catalog.version,
  })),

  "schema.versions": forAdmin<Newest>(({ database }, _session, { limit, before }) =>
    json(listVersions(database, limit, before)),
  ),
};
