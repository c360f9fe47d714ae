// Checks on a schema that do not depend on the stored records.
import { type FieldError, QuartersError, type SchemaWarning, type User } from "@quarters/protocol";
import { type Entity, type Grant, isRelation, type Schema } from "@quarters/schema";
import type { Catalog } from "../catalog/catalog.ts";
import { TableRow } from "../catalog/row.ts";
import { FULL_VISIBILITY, Scope } from "../filter/scope.ts";
import { compileWhere } from "../filter/where.ts";
import type { Database } from "../sql/database.ts";
import { sql } from "../sql/fragment.ts";

const ANY_USER: User = { uid: "uid", email: "email", role: "role", teams: ["team"], tenant_id: "tenant" };

function grantLists({ permissions, fieldPermissions }: Entity): [path: string, grants: Grant[]][] {
  return [
    ...Object.entries(permissions).map(([action, grants]): [string, Grant[]] => [`permissions.${action}`, grants]),
    ...Object.entries(fieldPermissions).flatMap(([name, lists]) =>
      Object.entries(lists).map(([kind, grants]): [string, Grant[]] => [`fieldPermissions.${name}.${kind}`, grants]),
    ),
  ];
}

/** Compiles each permission's `where`, so that errors show when the schema is saved. The tables must exist. */
export function permissionRuleErrors(database: Database, catalog: Catalog): FieldError[] {
  const errors: FieldError[] = [];
  for (const table of catalog.tables) {
    for (const [path, grants] of grantLists(table.entity)) {
      for (const [at, grant] of grants.entries()) {
        if (typeof grant === "string") continue;
        try {
          const row = new TableRow(table);
          const rule = compileWhere(new Scope(catalog, FULL_VISIBILITY, ANY_USER, "r"), row, grant.where);
          database.first(sql`SELECT 1 FROM ${row.from} WHERE ${rule} LIMIT 0`);
        } catch (error) {
          if (!(error instanceof QuartersError)) throw error;
          const field = `${table.entity.name}.${path}.${at}.where`;
          errors.push({ field, code: "where", message: `${field}: ${error.message}` });
        }
      }
    }
  }
  return errors;
}

export function schemaWarnings({ businessRules, entities }: Schema, hasModel: boolean): SchemaWarning[] {
  const withoutModel = businessRules.filter((rule) => rule.function === undefined && !hasModel);
  const unenforced = withoutModel.map(({ id, advisory }) => ({
    code: "rule_not_enforced",
    message: `No model is set to judge the business rule ${id}${advisory ? "" : ", so only an admin can write what it covers"}`,
  }));
  const soft = new Set(entities.filter(({ softDelete }) => softDelete).map(({ name }) => name));
  const permanent = entities.flatMap(({ name, softDelete, fields }) =>
    fields
      .filter(
        (field) => !softDelete && isRelation(field) && field.onDelete === "cascade" && soft.has(field.entity ?? ""),
      )
      .map((field) => ({
        code: "permanent_cascade",
        message: `Deleting a record of ${field.entity} can be undone, but it deletes records of ${name} for good. Give ${name} softDelete`,
      })),
  );
  return [...unenforced, ...permanent];
}
