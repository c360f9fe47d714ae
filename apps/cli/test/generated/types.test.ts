// @module-tag slow
import { readSchema } from "@quarters/schema";
import { expect, test } from "vitest";
import { Project } from "../command-kit.ts";
import { compile, install, SAMPLE } from "./sample.ts";

const USE = `import { createClient } from "@quarters/sdk";
import type { HookContext, RouteContext, Routes, Schema } from "./quarters.gen.ts";
const app = createClient<Schema, Routes>({ baseUrl: "", clientKey: "" });
const { data } = await app.collection("new_loose").list({ expand: "children" });
export const code: string | undefined = data[0]?._expand.children[0]?.code;
await app.collection("loose").update("1", { integer: { $inc: 1 }, object: { $set: { $ref: 1 } } });
await app.routes.call("say-it", { words: "hi", at: new Date() });
export const route = ({ input }: RouteContext<"say-it">): string => input.words + input.at?.length;
export const hook = ({ record }: HookContext<"strict">): number => record.integer;
// @ts-expect-error
await app.collection("loose").create({ txet: "a" });
// @ts-expect-error
await app.collection("loose").list({ where: { txet: "a" } });
// @ts-expect-error
await app.collection("strict").create({ text: "a" });
// @ts-expect-error
await app.routes.call("say-it", { wrods: "hi" });
// @ts-expect-error
export const hashed = ({ record }: HookContext<"member">) => record.password;
`;

/** One line for each collection and part, so that a complaint names them. */
function comparison(): string {
  const lines = readSchema(SAMPLE).schema!.entities.flatMap(({ collection }) =>
    ["record", "create", "update", "relations", "idColumn"].map((part) => {
      const place = `["${collection}"]["${part}"]`;
      return `export const ${collection}_${part}: Differences<Schema${place}, Inferred${place}>[] = [] as never[];
        export const no_${collection}_${part}: never[] = ${collection}_${part};`;
    }),
  );
  return `import type { InferSchema } from "@quarters/sdk";
    import type { Schema } from "./quarters.gen.ts";
    import type schema from "./quarters.schema.ts";
    type Inferred = InferSchema<typeof schema>;
    type Both<A, B> = [A, B] extends [B, A] ? true : false;
    type Differences<A, B> = [A] extends [string]
      ? Both<A, B> extends true ? never : A
      : { [K in keyof A | keyof B]: K extends keyof A & keyof B ? (Both<Pick<A, K>, Pick<B, K>> extends true ? never : K) : K }[keyof A | keyof B];
    export const notices: Both<Differences<{ a: 1; b: 1; c: 1 }, { a?: 1; b: 1 | null; d: 1 }>, "a" | "b" | "c" | "d"> = true;
    export const collections: Both<keyof Schema, keyof Inferred> = true;
    ${lines.join("\n")}`;
}

test("generated types compile, agree with InferSchema, and refuse wrong names", async () => {
  await using project = new Project({
    "quarters.schema.ts": `import { defineSchema } from "@quarters/sdk";\nexport default defineSchema(${JSON.stringify(SAMPLE)});`,
    "use.ts": USE,
    "compare.ts": comparison(),
  });
  install(project, "@quarters/sdk");
  await project.json("types");
  expect(await Promise.all([compile(project), compile(project, "apps/cli")])).toEqual(["", ""]);
});
