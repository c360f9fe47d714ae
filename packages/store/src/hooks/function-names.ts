import type { FieldError, SchemaWarning } from "@quarters/protocol";
import { type Field, type Schema, suggest } from "@quarters/schema";
import { BUILTIN_HOOKS } from "./builtins.ts";

type FunctionReference = [path: string, name: string | undefined];

function validators(field: Field, path: string): FunctionReference[] {
  return [
    [`${path}.validate.function`, field.validate?.function],
    ...(field.fields ?? []).flatMap((member) => validators(member, `${path}.fields.${member.name}`)),
    ...(field.items ? validators(field.items, `${path}.items`) : []),
  ];
}

/**
 * Finds function names that the module does not export. A missing after-hook loses no data, so it is only a warning.
 */
export function checkFunctionNames(
  schema: Schema,
  exported: string[],
): { errors: FieldError[]; warnings: SchemaWarning[] } {
  const references: FunctionReference[] = [
    ...schema.entities.flatMap(({ name, hooks, fields }) => [
      ...Object.entries(hooks).map(
        ([hook, functionName]): FunctionReference => [`${name}.hooks.${hook}`, functionName],
      ),
      ...fields.flatMap((field) => validators(field, `${name}.fields.${field.name}`)),
    ]),
    ...schema.businessRules.map((rule, at): FunctionReference => [`businessRules.${at}.function`, rule.function]),
    ...Object.entries(schema.routes).flatMap(([name, route]): FunctionReference[] => [
      [`routes.${name}.function`, route.function],
      ...(route.input ?? []).flatMap((field) => validators(field, `routes.${name}.input.${field.name}`)),
    ]),
  ];
  const [errors, warnings]: [FieldError[], SchemaWarning[]] = [[], []];
  for (const [field, name] of references) {
    const known = /\.hooks\.before(Create|Update)$/.test(field)
      ? [...exported, ...Object.keys(BUILTIN_HOOKS)]
      : exported;
    if (name === undefined || known.includes(name)) continue;
    const message = `${field} names "${name}", which functions does not export.${suggest(name, known)}`;
    if (/\.hooks\.after\w+$/.test(field)) warnings.push({ code: "unknown_function", message });
    else errors.push({ field, code: "unknown_function", message });
  }
  return { errors, warnings };
}
