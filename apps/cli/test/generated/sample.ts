import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { FIELD_TYPE_NAMES } from "@quarters/schema";
import type { Project } from "../command-kit.ts";
import { ROOT } from "../kit.ts";

const NEEDS: Record<string, object> = {
  enum: { values: ['say "hi"', "back\\slash", "*/"] },
  reference: { entity: "Schema" },
  references: { entity: "schema" },
};
const everyType = (options: object) =>
  Object.fromEntries(FIELD_TYPE_NAMES.map((type) => [type, { type, ...NEEDS[type], ...options }]));
const open = { create: ["public"], read: ["public"], update: ["public"], delete: ["public"] };

/** Every field type, and names that collide with each other, with TypeScript's and with the generators' own. */
export const SAMPLE = {
  functions: "export const echo = ({ input }) => input;",
  entities: {
    definitions: {
      Loose: { fields: everyType({}), permissions: open, description: "Ends a comment */\nand a line" },
      Strict: { fields: everyType({ required: true }), softDelete: true, timestamps: false },
      Schema: { fields: { class: "text", new: "text", default: { type: "integer", required: true, default: 1 } } },
      NewLoose: {
        idColumn: "code",
        fields: { code: "uuid", parent: { type: "reference", entity: "NewLoose", inverse: "children" } },
      },
      new_loose_: { tableName: "function", fields: {} },
      Record: { fields: { readonly: "boolean", at: { type: "timestamp", required: true, autoValue: "now" } } },
      Date: {
        fields: { get: "date", level: { type: "integer", enum: [-1, 2] }, big: { type: "bigint", enum: ["1"] } },
      },
      Problem: {
        fields: { code: { type: "text", pattern: "^\\p{L}+$", min: 1.5 }, some: { type: "array", min: -1, max: 2.5 } },
      },
      HTTPLog: {
        fields: {
          tags: { type: "array", items: { type: "enum", values: ["a", "b"] } },
          grid: { type: "array", items: { type: "array", items: "timestamp" } },
          home: {
            type: "object",
            fields: {
              city: { type: "text", required: true },
              floor: { type: "integer", required: true, default: 0 },
              rooms: { type: "array", items: { type: "object", fields: { size: "decimal" } } },
            },
          },
        },
      },
      Member: {
        fields: {
          uid: { type: "text", required: true },
          slug: { type: "text", required: true },
          title: "text",
          password: { type: "text", required: true },
          salary: { type: "integer", description: "Before tax" },
          mentor: { type: "reference", entity: "Member" },
          vault: { type: "reference", entity: "Strict" },
        },
        ownerField: "uid",
        hooks: { beforeCreate: "generateSlug" },
        permissions: { read: ["public"] },
        fieldPermissions: { salary: { read: ["boss"] }, mentor: { read: ["boss"] } },
      },
    },
  },
  routes: {
    "say-it": {
      function: "echo",
      permissions: ["public"],
      input: { words: { type: "text", required: true }, at: "timestamp" },
    },
    payroll: { function: "echo", permissions: ["boss"], input: { bonus: "integer" } },
    bare: { function: "echo" },
  },
};

/** Type-checks a project's files with the repository's compiler or with TypeScript 5, and gives the complaints. */
export function compile(project: Project, from: "." | "apps/cli" = "."): Promise<string> {
  const compilerOptions = { types: ["node"], typeRoots: [join(ROOT, "node_modules/@types")] };
  project.write({
    "tsconfig.json": { extends: join(ROOT, "tsconfig.base.json"), compilerOptions, include: ["*.ts"], exclude: [] },
  });
  const args = [join(ROOT, from, "node_modules/typescript/bin/tsc"), "-p", project.folder];
  return new Promise((done) =>
    execFile(process.execPath, args, (error, stdout) => done(error ? stdout || error.message : "")),
  );
}

export function install(project: Project, name: string) {
  mkdirSync(join(project.path("node_modules"), name, ".."), { recursive: true });
  symlinkSync(join(ROOT, "apps/cli/node_modules", name), project.path(`node_modules/${name}`));
}
