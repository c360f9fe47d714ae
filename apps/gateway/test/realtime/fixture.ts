import { runInDurableObject } from "cloudflare:test";
import { caller, newTenant, type TestTenant } from "../kit.ts";

export const MARKER = "planted-marker";
const anyone = ["public"];
const shared = { role: "public", where: { shared: true } };

export const ENTITIES = [
  {
    name: "Task",
    fields: { title: "text", rank: "integer", project: { type: "reference", entity: "Project", onDelete: "cascade" } },
    permissions: { read: anyone, create: anyone, update: anyone, delete: anyone },
  },
  { name: "Project", fields: { name: "text", budget: "integer" }, permissions: { read: anyone } },
  {
    name: "Draft",
    softDelete: true,
    fields: { title: "text", project: { type: "reference", entity: "Project", onDelete: "setNull" } },
    permissions: { read: anyone },
  },
  {
    name: "Note",
    ownerField: "author",
    fields: { author: "text", text: "text", shared: "boolean", secret: "text", password: "text" },
    permissions: { read: ["owner", "editor", shared] },
    fieldPermissions: { secret: { read: ["owner"] } },
  },
  { name: "Report", fields: { title: "text" }, permissions: { read: ["editor"] } },
  { name: "Plan", fields: { title: "text" }, permissions: { read: ["team"], create: ["authenticated"] } },
];
export const CHANNELS = { "room:*": ["authenticated"], lobby: anyone, "staff:*:chat": ["editor"] };

export const setUp = () => newTenant({ entities: ENTITIES, channels: CHANNELS });

/** A built-in account that is logged in. */
export async function signUp({ visitor, admin }: TestTenant, name: string) {
  const session = await visitor.post("/auth/signup", { email: `${name}@example.com`, password: "correct horse 42" });
  const path = `/admin/users/${session.user.uid}`;
  return { ...caller(session.access_token), session, path, change: (body: object) => admin.patch(path, body) };
}

/** How many sockets the object holds, and how many of their states lie in its table. */
export const socketsOf = (tenant: TestTenant) =>
  runInDurableObject(tenant.object(), (_, state) => ({
    open: state.getWebSockets().length,
    spilled: state.storage.sql.exec("SELECT count(*) n FROM _sockets").one().n,
  }));

/** A filter too large for a socket's attachment, which matches the title `wanted`. */
export const largeFilter = (values = 2000) => ({
  title: { in: ["wanted", ...Array.from({ length: values }, (_, n) => `title-é-${n}`)] },
});
