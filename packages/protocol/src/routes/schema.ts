import { z } from "zod";
import { LIMITS } from "../limits.ts";
import { failure } from "../problem.ts";
import { schemaChangeShape, schemaWarningShape } from "../shapes/components.ts";
import { objectShape } from "../shapes/operations.ts";
import { IF_MATCH } from "./headers.ts";
import { flag, NEWEST_FIRST, parameter, query, returns, returnsPage, uncheckedBody } from "./parts.ts";
import type { RouteTable } from "./route.ts";

/** One step of a schema change, as a person reads it. */
export interface SchemaChange {
  type: string;
  entity?: string;
  field?: string;
  description: string;
  /** How many stored records lose a value by this step. */
  dataLoss?: number;
}

/** Something in a saved schema that may not do what its author expects. */
export interface SchemaWarning {
  code: string;
  message: string;
}

/** The answer to `PUT /admin/schema`. */
export interface SchemaResult {
  version: number;
  changes: SchemaChange[];
  warnings: SchemaWarning[];
}

/** One entry of `GET /admin/schema/versions`. */
export interface SchemaVersion {
  version: number;
  at: string;
  changes: SchemaChange[];
}

/** The collections that a caller may use. `@quarters/schema` has the whole type of each, as `CollectionSchema`. */
export interface SchemaListing {
  version: number;
  data: { collection: string; name: string; idColumn: string; fields: { name: string; source: string }[] }[];
}

const RETURNS_LISTING = returns<SchemaListing>(() => {
  const fields = z.array(z.looseObject({ name: z.string(), source: z.enum(["builtin", "entity", "route"]) }));
  const collection = z.looseObject({ collection: z.string(), name: z.string(), idColumn: z.string(), fields });
  return z.object({ version: z.int(), data: z.array(collection) });
});

const version = parameter<number, number | undefined>(
  { type: "integer", description: "An earlier version" },
  (text) => {
    if (text !== undefined && !/^\d{1,15}$/.test(text))
      throw failure("bad_request", "The parameter version is malformed");
    return text === undefined ? undefined : Number(text);
  },
);

/** What a request to change a schema takes beside its body. */
export const SAVE_OPTIONS = {
  query: query(
    z.strictObject({
      dryRun: flag("dryRun", "Gives the same answer, and changes nothing"),
      allowDataLoss: flag("allowDataLoss", "Allows steps that drop stored values"),
    }),
  ),
  headers: { version: IF_MATCH },
};

export const RETURNS_SCHEMA_RESULT = returns<SchemaResult>(() =>
  z.object({ version: z.int(), changes: z.array(schemaChangeShape()), warnings: z.array(schemaWarningShape()) }),
);

export const schemaRoutes = {
  "schema.usable": {
    method: "GET",
    path: "/schema",
    access: "tenant",
    summary: "List the collections and fields that the caller may use",
    output: RETURNS_LISTING,
  },
  "schema.list": {
    method: "GET",
    path: "/admin/schema",
    access: "admin",
    summary: "List all collections and their fields",
    output: RETURNS_LISTING,
  },
  "schema.save": {
    method: "PUT",
    path: "/admin/schema",
    access: "admin",
    summary: "Replace the schema",
    input: {
      ...SAVE_OPTIONS,
      body: uncheckedBody<object>(() => z.custom<object>(), { maxBytes: LIMITS.schemaBytes, label: "A schema" }),
    },
    output: RETURNS_SCHEMA_RESULT,
  },
  "schema.source": {
    method: "GET",
    path: "/admin/schema/source",
    access: "admin",
    summary: "Read the schema as a document that can be saved",
    input: { query: query(z.strictObject({ version })) },
    output: returns<Record<string, unknown>>(() => objectShape),
  },
  "schema.versions": {
    method: "GET",
    path: "/admin/schema/versions",
    access: "admin",
    summary: "List what each version changed",
    input: { query: NEWEST_FIRST },
    output: returnsPage<SchemaVersion>(() =>
      z.object({ version: z.int(), at: z.string(), changes: z.array(schemaChangeShape()) }),
    ),
  },
} as const satisfies RouteTable;
