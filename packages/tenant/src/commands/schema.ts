import { parseBody } from "@quarters/protocol";
import { toSource } from "@quarters/schema";
import { listVersions, loadVersion, type SaveOptions } from "@quarters/store";
import { type Command, forAdmin, forAnyone, json } from "./command.ts";

const listSchema: Command<undefined>["run"] = ({ store }, session) => {
  const { version } = store.catalog;
  return { ...json({ version, data: store.listSchema(session) }), version };
};

export const schemaCommands = {
  "schema.usable": forAnyone(listSchema),
  "schema.list": forAdmin(listSchema),

  "schema.save": forAdmin<SaveOptions & { body: ArrayBuffer }>(({ store }, session, { body, ...options }) => ({
    ...json(store.saveSchema(session, parseBody(body), options)),
    version: store.catalog.version,
  })),

  "schema.source": forAdmin<{ version?: number }>(({ store, database }, _session, { version }) => ({
    ...json(toSource(version === undefined ? store.catalog.schema : loadVersion(database, version))),
    version: version ?? store.catalog.version,
  })),

  "schema.versions": forAdmin<{ limit: number; before?: number }>(({ database }, _session, { limit, before }) =>
    json(listVersions(database, limit, before ?? Number.MAX_SAFE_INTEGER)),
  ),
};
