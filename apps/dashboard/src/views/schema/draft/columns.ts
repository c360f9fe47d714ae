import { builtinsOf, type FieldTypeName } from "@quarters/schema/core";
import { type EntityDocument, entityOf, idOf, type SchemaDocument } from "./document.ts";

/** The type of each member of a record: the id, the fields and the built-in ones. */
export function columnsOf(entity: EntityDocument): Map<string, FieldTypeName> {
  return new Map([
    ...Object.entries(entity.fields).map(([name, { type }]) => [name, type] as const),
    [idOf(entity), "text"],
    ...builtinsOf(entity).map(({ name, type }) => [name, type] as const),
  ]);
}

/** The paths that a condition can test, with their operand types: own members, and those one reference away. */
export function pathsOf(document: SchemaDocument, entity: EntityDocument): Map<string, FieldTypeName> {
  const operands = (of: EntityDocument, prefix: string): [string, FieldTypeName][] =>
    [...columnsOf(of)].map(([name, type]) => {
      if (type === "references") return [prefix + name, "text"];
      return [prefix + name, (type === "array" && of.fields[name]?.items?.type) || type];
    });
  const related = Object.entries(entity.fields).flatMap(([name, field]) => {
    const target = entityOf(document, field.entity);
    return target ? operands(target, `${name}.`) : [];
  });
  return new Map([...operands(entity, ""), ...related]);
}
