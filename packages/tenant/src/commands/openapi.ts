import { generateOpenApi } from "@quarters/schema";
import { isGranted } from "@quarters/store";
import { forAnyone, json } from "./command.ts";

export const openApiCommands = {
  /** Names only the collections, fields and routes that `GET /schema` would show this caller. */
  openapi: forAnyone(({ id, store }, session) => {
    const { schema, version } = store.catalog;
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
    return json(
      generateOpenApi(
        { ...schema, entities, routes: Object.fromEntries(routes) },
        { title: id, version: String(version) },
      ),
    );
  }),
};
