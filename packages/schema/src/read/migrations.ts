import { FIELD_TYPE_NAMES } from "../field-types/index.ts";
import { SCHEMA_LIMITS } from "../limits.ts";
import type { Migration, MigrationStep } from "../model.ts";
import { compact } from "../values.ts";
import { readValues } from "./field.ts";
import { checkDistinct, type Input } from "./input.ts";

function readStep(input: Input): MigrationStep | undefined {
  if (!input.object()) return undefined;
  const type = input.get("type").required().oneOf(["renameField", "changeType"], "kind of change");
  if (type === "renameField") {
    input.object(["type", "from", "to"]);
    const [from, to] = [input.get("from").required().name(), input.get("to").required().name()];
    return from && to ? { type, from, to } : undefined;
  }
  if (type === undefined) return undefined;
  input.object(["type", "field", "from", "to", "values"]);
  const field = input.get("field").required().name();
  const from = input.get("from").oneOf(FIELD_TYPE_NAMES, "field type");
  const to = input.get("to").required().oneOf(FIELD_TYPE_NAMES, "field type");
  return field && to ? compact({ type, field, from, to, values: readValues(input.get("values")) }) : undefined;
}

export function readMigrations(input: Input): Migration[] {
  const versions: [string, Input][] = [];
  const migrations = input.list(SCHEMA_LIMITS.migrations).flatMap((item) => {
    if (!item.object(["version", "description", "changes"])) return [];
    const given = item.get("version").required();
    const version = typeof given.value === "number" ? String(given.value) : given.text(SCHEMA_LIMITS.nameLength);
    const steps = item
      .get("changes")
      .required()
      .list(SCHEMA_LIMITS.fields * 2);
    const changes = steps.flatMap((step) => readStep(step) ?? []);
    if (version === undefined) return [];
    versions.push([version, given]);
    return [{ version, changes }];
  });
  checkDistinct(versions, "version");
  return migrations;
}
