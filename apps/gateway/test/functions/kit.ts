import { expect, onTestFinished, vi } from "vitest";
import { newTenant } from "../kit.ts";

export const PATIENCE = { timeout: 20_000, interval: 20 };
const ANYONE = ["public"];
export const OPEN = { create: ANYONE, read: ANYONE, update: ANYONE, delete: ANYONE };

/** A schema of `notes`, which `note` adds to, and `marks`, where functions leave their traces. */
export function schemaWith(functions: string | undefined, note: Record<string, any> = {}, rest: object = {}) {
  const fields = { title: { type: "text" }, ...note.fields };
  return {
    functions,
    entities: {
      definitions: {
        Note: { tableName: "notes", permissions: OPEN, ...note, fields },
        Mark: { tableName: "marks", fields: { data: { type: "json" } } },
      },
    },
    ...rest,
  };
}

export async function tenantWith(...args: Parameters<typeof schemaWith>) {
  const tenant = await newTenant(schemaWith(...args));
  const { admin } = tenant;
  const marks = async () => (await admin.all("marks", { sort: "id" })).map(({ data }) => data);
  return {
    ...tenant,
    marks,
    /** The marks, once there are this many. */
    async marked(count: number) {
      await vi.waitFor(async () => expect(await admin.count("marks")).toBeGreaterThanOrEqual(count), PATIENCE);
      return marks();
    },
    logs: async (query = "") => (await admin.get(`/admin/logs${query}`)).data as any[],
    /** Waits until nothing that follows a commit is left to do. */
    idle: () => vi.waitFor(async () => expect((await admin.get("/admin/tasks")).data).toEqual([]), PATIENCE),
  };
}

/** A tenant whose route `run` has this body, with `ctx` and `db` in scope. */
export function tenantRunning(body: string, more = "", note: object = {}, rest: object = {}) {
  const source = `export function run(ctx) { const { db } = ctx; ${body} }\n${more}`;
  return tenantWith(source, note, { routes: { run: { function: "run" } }, ...rest });
}

/** Answers every outbound request of the Worker until the test ends. Nothing reaches a network. */
export function stubFetch(answer: (request: Request) => Response | Promise<Response>) {
  const spy = vi.spyOn(globalThis, "fetch").mockImplementation(async (url, init) => answer(new Request(url, init)));
  onTestFinished(() => spy.mockRestore());
}

export const create = (data: object, collection = "notes") => ({ op: "create", collection, data });
