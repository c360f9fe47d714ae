import type { Action, Entity, RouteKind } from "@quarters/schema/core";
import type { Sample } from "./sample.ts";

export type Language = "curl" | "sdk";

export interface Call extends Record<Language, string> {
  kind: RouteKind;
  title: string;
  route: string;
  /** The permission list that decides who may make it. */
  action: Action;
}

function shellQuoted(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

export function setupOf(origin: string): Record<Language, string> {
  return {
    curl: `URL=${shellQuoted(origin)}\nKEY='<your key>'`,
    sdk: `import { createClient } from "@quarters/sdk";\n\nconst app = createClient({ baseUrl: ${JSON.stringify(origin)}, clientKey: "<your key>" });`,
  };
}

/** The API calls of an entity's collection, in an order in which they can be run. */
export function callsOf(entity: Entity, { create, update }: Sample): Call[] {
  const all = `/data/${entity.collection}`;
  const records = `app.collection(${JSON.stringify(entity.collection)})`;
  const curl = (method: string, path: string, body?: object): string =>
    [
      `curl ${method === "GET" ? "" : `-X ${method} `}"$URL${path}" -H "x-api-key: $KEY"`,
      ...(body ? ['-H "content-type: application/json"', `-d ${shellQuoted(JSON.stringify(body))}`] : []),
    ].join(" \\\n  ");
  const sort = entity.timestamps ? "-created_at" : entity.id.name;
  const calls: Call[] = [
    {
      kind: "create",
      action: "create",
      title: "Create a record",
      route: `POST ${all}`,
      curl: curl("POST", all, create),
      sdk: `const { ${entity.id.name === "id" ? "id" : `${JSON.stringify(entity.id.name)}: id`} } = await ${records}.create(${JSON.stringify(create, null, 2)});`,
    },
    {
      kind: "list",
      action: "read",
      title: "List records",
      route: `GET ${all}`,
      curl: curl("GET", `${all}?sort=${sort}&limit=20`),
      sdk: `const { data, next } = await ${records}.list({ sort: ${JSON.stringify(sort)}, limit: 20 });`,
    },
    {
      kind: "read",
      action: "read",
      title: "Get a record",
      route: `GET ${all}/:id`,
      curl: curl("GET", `${all}/$ID`),
      sdk: `const record = await ${records}.get(id);`,
    },
    {
      kind: "update",
      action: "update",
      title: "Update a record",
      route: `PATCH ${all}/:id`,
      curl: curl("PATCH", `${all}/$ID`, update),
      sdk: `await ${records}.update(id, ${JSON.stringify(update)});`,
    },
    {
      kind: "delete",
      action: "delete",
      title: "Delete a record",
      route: `DELETE ${all}/:id`,
      curl: curl("DELETE", `${all}/$ID`),
      sdk: `await ${records}.delete(id);`,
    },
  ];
  return calls.filter(
    ({ kind, action }) => !entity.disabledRoutes.includes(kind) && (!entity.managed || action === "read"),
  );
}
