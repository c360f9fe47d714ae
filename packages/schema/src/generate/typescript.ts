import { FIELD_TYPES, storageOf } from "../field-types/index.ts";
import type { Field, Schema } from "../model.ts";
import { givenMembers, type Member, outlineOf, typeNames } from "./outline.ts";

/** Whether a value is read from a record or given in a write. */
type Way = "out" | "in";

/** The names that the file declares or uses, and those that TypeScript does not let an interface have. */
const RESERVED = [
  "Schema",
  "Routes",
  "HookContext",
  "RouteContext",
  "Date",
  "Record",
  "Array",
  "ReadonlyArray",
  "NonNullable",
  "Object",
];

const PLAIN: Partial<Record<Field["type"], Record<Way, string>>> = {
  bigint: { out: "string", in: "string | number | bigint" },
  geolocation: { out: "{ lat: number; lng: number }", in: "{ lat: number; lng: number }" },
  reference: { out: "string", in: "sdk.Id" },
  references: { out: "string[]", in: "readonly sdk.Id[]" },
  file: { out: "sdk.StoredFile", in: "string | sdk.StoredFile" },
  object: { out: "Record<string, sdk.JsonValue>", in: "object" },
};

function comment(text: string | undefined, indent: string): string {
  return text ? `${indent}/** ${text.replace(/\s+/g, " ").replaceAll("*/", "*\\/")} */\n` : "";
}

function present(field: Field, way: Way, indent: string): string {
  const storage = storageOf(field);
  const anyJson = way === "out" ? "sdk.JsonValue" : "unknown";
  if (field.type === "array") {
    return `${way === "out" ? "Array" : "ReadonlyArray"}<${field.items ? present(field.items, way, indent) : anyJson}>`;
  }
  if (field.fields) return block(givenMembers(field.fields), (member) => nullable(member, way, `${indent}  `), indent);
  if (field.enum && storage !== "bigint") return field.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (FIELD_TYPES[field.type] === FIELD_TYPES.timestamp && way === "in") return "string | Date";
  const byStorage = {
    text: "string",
    integer: "number",
    real: "number",
    bigint: "string",
    boolean: "boolean",
    json: anyJson,
  };
  return PLAIN[field.type]?.[way] ?? byStorage[storage];
}

function nullable(field: Field, way: Way, indent: string): string {
  const type = present(field, way, indent);
  if (type === "unknown" || type === "sdk.JsonValue") return field.required ? `NonNullable<${type}>` : type;
  return field.required ? type : `${type} | null`;
}

function change(field: Field): string {
  const type = nullable(field, "in", "  ");
  const storage = storageOf(field);
  if (field.type === "object") return `${type} | { $set: ${type} }`;
  if (storage === "integer" || storage === "real") return `${type} | sdk.Increment`;
  return storage === "bigint" ? `${type} | sdk.Increment<string | number | bigint>` : type;
}

function block(members: Member[], typeOf: (field: Field) => string, indent = ""): string {
  const lines = members.map(
    ({ field, isOptional }) =>
      `${comment(field.description, `${indent}  `)}${indent}  ${field.name}${isOptional ? "?" : ""}: ${typeOf(field)};\n`,
  );
  return `{\n${lines.join("")}${indent}}`;
}

/**
 * Writes a module of types for a schema: each entity's record and inputs, `Schema` and `Routes` for `createClient`, and
 * the `ctx` of functions.
 *
 * @example
 * writeFileSync("quarters.gen.ts", generateTypes(schema));
 */
export function generateTypes(schema: Schema, sdk = "@quarters/sdk"): string {
  const names = typeNames(schema.entities, (base) => [base, `New${base}`, `${base}Changes`], RESERVED);
  const [declarations, collections]: [string[], string[]] = [[], []];
  for (const entity of schema.entities) {
    const [record, create, update] = names.get(entity) as string[];
    const outline = outlineOf(schema, entity);
    const id: Member = { field: { name: entity.id.name, type: "reference", required: true }, isOptional: true };
    const changes = entity.fields.map((field) => ({ field, isOptional: true }));
    declarations.push(
      `${comment(entity.description, "")}export interface ${record} ${block(outline.record, (field) => nullable(field, "out", "  "))}`,
      `export interface ${create} ${block([id, ...outline.create], (field) => nullable(field, "in", "  "))}`,
      `export interface ${update} ${block(changes, change)}`,
    );
    const relations = outline.relations.map(
      ({ name, target, isMany }) => `      ${name}: { collection: "${target.collection}"; many: ${isMany} };\n`,
    );
    collections.push(
      `  ${entity.collection}: {\n    record: ${record};\n    create: ${create};\n    update: ${update};\n`,
      `    relations: ${relations.length > 0 ? `{\n${relations.join("")}    }` : "Record<never, never>"};\n`,
      `    idColumn: "${entity.id.name}";\n  };\n`,
    );
  }
  const routes = Object.entries(schema.routes).map(([name, { input }]) => {
    const shape = (way: Way): string =>
      input ? block(givenMembers(input), (field) => nullable(field, way, "      "), "    ") : "unknown";
    return `  "${name}": {\n    input: ${shape("in")};\n    checked: ${shape("out")};\n    output: unknown;\n  };\n`;
  });
  return `${[
    "// Generated by `quarters types`. Change the schema, not this file.",
    `import type * as sdk from "${sdk}";\nimport type * as functions from "${sdk}/functions";`,
    ...declarations,
    `/** For \`createClient<Schema, Routes>()\`. */\nexport interface Schema {\n${collections.join("")}}`,
    `/** \`input\` is what a caller sends, and \`checked\` what the function gets of it. */\nexport interface Routes {\n${routes.join("")}}`,
    "/** The `ctx` of a hook or a business rule. */\nexport type HookContext<C extends sdk.CollectionName<Schema>> = functions.FunctionContext<Schema, C>;",
    '/** The `ctx` of a custom route. */\nexport type RouteContext<Name extends keyof Routes> = functions.InputContext<Schema, Routes[Name]["checked" & keyof Routes[Name]]>;',
  ].join("\n\n")}\n`;
}
