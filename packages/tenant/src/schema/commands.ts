import type { SchemaListing, SchemaResult } from "@quarters/protocol";
import { toSource } from "@quarters/schema";
import { listVersions, loadVersion, type SaveOptions } from "@quarters/store";
import { JsonText, type RouteCommands, type RoutesOf, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import { prepareSandboxFor } from "../functions/sandbox.ts";

type Deps = Pick<Core, "database" | "store" | "writer">;

export type SchemaCommands = RouteCommands<RoutesOf<"schema">>;

export async function saveSchema(
  { store, writer }: Pick<Deps, "store" | "writer">,
  session: Session,
  document: unknown,
  options: SaveOptions,
): Promise<SchemaResult> {
  const loading = prepareSandboxFor(document);
  if (loading) await loading;
  return writer.write(session, () => store.saveSchema(session, document, options));
}

export function schemaCommands(deps: Deps): SchemaCommands {
  const { database, store } = deps;

  function listSchema(_input: unknown, session: Session): JsonText<SchemaListing> {
    const { version } = store.catalog;
    return JsonText.versioned({ version, data: store.listSchema(session) }, version);
  }

  return routeCommands({
    "schema.usable": listSchema,
    "schema.list": listSchema,

    "schema.save": async ({ body, ...options }, session) => {
      const result = await saveSchema(deps, session, body(), options);
      return JsonText.versioned(result, store.catalog.version);
    },

    "schema.source": ({ version }) => {
      const schema = version === undefined ? store.catalog.schema : loadVersion(database, version);
      return JsonText.versioned(toSource(schema), version ?? store.catalog.version);
    },

    "schema.versions": ({ limit, before }) => listVersions(database, limit, before),
  });
}
