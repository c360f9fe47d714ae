import type { Access } from "@quarters/protocol";
import type { Schema } from "@quarters/schema";
import { isGranted, type Store } from "@quarters/store";
import { type RouteCommands, routeCommands } from "../core/command.ts";
import type { Core } from "../core/core.ts";
import type { Session } from "../core/session.ts";
import { MAIN_BRANCH } from "../core/wire.ts";
import { generateOpenApi } from "./document.ts";

export type OpenApiCommands = RouteCommands<"openapi">;

/** Only the collections and fields that `GET /schema` would show this caller, and the custom routes that it may run. */
function usableSchema(store: Store, session: Session): Schema {
  const { schema } = store.catalog;
  const usable = new Map(
    store.listSchema(session).map(({ name, fields }) => [name, fields.filter(({ source }) => source === "entity")]),
  );
  const entities = schema.entities
    .filter(({ name }) => usable.has(name))
    .map((entity) => ({
      ...entity,
      fields: entity.fields.filter((field) => usable.get(entity.name)?.some(({ name }) => name === field.name)),
    }));
  const routes = Object.entries(schema.routes).filter(([, { permissions = [] }]) => isGranted(permissions, session));
  return { ...schema, entities, routes: Object.fromEntries(routes) };
}

export function openApiCommands({ identity, store }: Pick<Core, "identity" | "store">): OpenApiCommands {
  return routeCommands({
    openapi: (_input, session) => {
      const access: Access[] = ["public", "any", "tenant"];
      if (session.isAdmin) access.push("admin");
      if (session.isAdmin && identity.branch === MAIN_BRANCH) access.push("mainAdmin");
      const info = { title: identity.id, version: String(store.catalog.version) };
      return generateOpenApi(info, access, usableSchema(store, session));
    },
  });
}
